import Muskia.Spec.Color
/-!
# The abstract model

A `World` gives a meaning to every symbol. Theorems hold in all worlds, so in the one that Skia is.
The laws at the end of `World` are all that is assumed of Skia's geometry.
-/

namespace Muskia

open Scalar

structure Affine (R : Type) where
  (sx kx tx ky sy ty : R)

variable {R : Type} [Scalar R]

def Affine.identity : Affine R := ⟨1, 0, 0, 0, 1, 0⟩

def Affine.mul (m n : Affine R) : Affine R where
  sx := m.sx * n.sx + (m.kx * n.ky + 0)
  kx := m.sx * n.kx + (m.kx * n.sy + 0)
  tx := m.sx * n.tx + (m.kx * n.ty + m.tx)
  ky := m.ky * n.sx + (m.sy * n.ky + 0)
  sy := m.ky * n.kx + (m.sy * n.sy + 0)
  ty := m.ky * n.tx + (m.sy * n.ty + m.ty)

/-- Only translates, and scales by positive factors. -/
structure Affine.Upright (m : Affine R) : Prop where
  kx : m.kx = 0
  ky : m.ky = 0
  sx : le m.sx 0 = false
  sy : le m.sy 0 = false

/-- Where an upright map takes a point. -/
def Affine.mapPoint (m : Affine R) : Option (R × R) → Option (R × R)
  | none => none
  | some q => some ⟨m.sx * q.fst + m.tx, m.sy * q.snd + m.ty⟩

/-- The coordinate system in force, and the one at the start of playback. -/
structure View (Space : Type) where
  (current origin : Space)

/-- What Save keeps and Restore brings back. -/
structure Canvas (Space Point : Type) where
  view : View Space
  clip : Point → Bool

structure World (R : Type) [Scalar R] where
  Point : Type
  /-- A coordinate system on a surface. -/
  Space : Type
  /-- The space and the clip at the start of playback. -/
  start : Space
  window : Point → Bool
  concat : Space → Affine R → Space
  warp : Space → Symbol → Space
  /-- What the second space becomes inside an image filter's layer that was opened in the first. -/
  enter : Space → Space → Space
  /-- The coordinates of a point. It has none under a singular matrix or behind the camera. -/
  locate : Space → Point → Option (R × R)
  /-- Whether the axes of the space are those of its surface. -/
  upright : Space → Bool
  /-- What the bounding box of a rectangle on the surface adds to the rectangle. -/
  overhang : Rect → Space → Point → Bool
  honoursBounds : Symbol → Bool
  fill : Shape → Space → Point → Bool
  stroke : Symbol → Shape → Space → Point → Bool
  shade : Symbol → Space → Point → Color R
  filter : Symbol → Color R → Color R
  /-- Skia's weights are 0.2126 and 0.7152. Blue has the rest. -/
  (lumaRed lumaGreen : R)
  blend : Symbol → Color R → Color R → Color R
  imageFilter : Symbol → Space → (Point → Color R) → Point → Color R
  foreign : Symbol → Canvas Space Point →
    (Canvas Space Point → (Point → Color R) → Point → Color R) → (Point → Color R) → Point → Color R
  concat_identity (s : Space) : concat s .identity = s
  concat_concat (s : Space) (m n : Affine R) : concat (concat s m) n = concat s (m.mul n)
  locate_concat (s : Space) {m : Affine R} (p : Point) :
    m.Upright → m.mapPoint (locate (concat s m) p) = locate s p
  /-- Pictures are played back without rotation, skew or perspective. -/
  upright_start : upright start = true
  upright_concat {s : Space} {m : Affine R} : upright s = true → m.Upright → upright (concat s m) = true
  upright_enter {s t : Space} : upright s = true → upright t = true → upright (enter s t) = true

abbrev World.Image (w : World R) := w.Point → Color R
abbrev World.Region (w : World R) := w.Point → Bool
abbrev World.View (w : World R) := Muskia.View w.Space
abbrev World.Canvas (w : World R) := Muskia.Canvas w.Space w.Point

abbrev World.Painter (w : World R) := w.Canvas → w.Image → w.Image

def World.transparent (w : World R) : w.Image := fun _ => .transparent
def World.everywhere (w : World R) : w.Region := fun _ => true

end Muskia
