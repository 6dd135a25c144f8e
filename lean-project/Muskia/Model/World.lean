import Muskia.Model.Pixels
/-!
# A concrete world

It shows that the laws of `Scalar` and `World` can all hold, and the kernel can evaluate `denote` in
it. Strokes, shaders, image filters, perspective and foreign content get trivial meanings, and
every path is a rounded rectangle.
-/

namespace Muskia.Model

noncomputable section

open Scalar

/-- What the symbols stand for. -/
structure Meanings where
  /-- Of a rounded rectangle's corners. -/
  radius : Symbol → Num
  mode : Symbol → Mode
  matrix : Symbol → ColorMatrix
  honoursBounds : Symbol → Bool

def fill (meanings : Meanings) (q : Point) : Shape → Bool
  | .within .zero box => insideOval box q
  | .within outline box =>
    insideCorners box (meanings.radius outline).value (meanings.radius outline).value q
  | _ => true

def world (meanings : Meanings) : World Rat where
  Point := Point
  Space := Space
  start := .identity
  window _ := true
  concat := Affine.mul
  warp space _ := space
  enter _ space := space
  locate := locate
  upright := upright
  overhang := inHull
  honoursBounds := meanings.honoursBounds
  fill shape space p :=
    match locate space p with
    | some q => fill meanings q shape
    | none => false
  stroke _ _ _ _ := false
  shade _ _ _ := .transparent
  filter content c := (meanings.matrix content).meaning c
  lumaRed := 0.2126
  lumaGreen := 0.7152
  blend content dst src := (meanings.mode content).meaning dst src
  imageFilter _ _ image := image
  foreign _ canvas body := body canvas
  concat_identity s := by cases s; simp only [Affine.mul, Affine.identity]; congr <;> grind
  concat_concat _ _ _ := by simp only [Affine.mul]; congr 1 <;> grind
  locate_concat := locate_mul
  upright_start := by decide +kernel
  upright_concat _ plain := by grind [upright, Affine.mul, plain.kx, plain.ky]
  upright_enter _ inner := inner

/-- The colour of a picture at the centre of a pixel, on a transparent backdrop. -/
def pixel (meanings : Meanings) (picture : Cmd) (x y : Nat) : Color Rat :=
  denote picture Rat (world meanings) (world meanings).transparent
    ⟨x + 1 / 2, y + 1 / 2⟩

/-- Whether each channel is within `slack` of an 8-bit colour. -/
def near (slack r g b a : Nat) (c : Color Rat) : Bool :=
  let close (byte : Nat) (x : Rat) : Bool := byte ≤ x * 255 + slack ∧ x * 255 ≤ byte + slack
  close r c.r && close g c.g && close b c.b && close a c.a

end

end Muskia.Model
