import Muskia.Spec.Number
/-!
# Rectangles, pixels and matrices
-/

namespace Muskia

open Num (mulAdd limit)

/-- Names content that is not interpreted. Equal symbols stand for equal content. -/
abbrev Symbol := Nat

/-- It has its left and top edges, and not the other two. -/
structure Rect where
  (left top right bottom : Num)

/-- A pixel, known by its centre in the picture's own coordinates. -/
structure Pixel where
  (x y : Num)
  onPlane : x < limit ∧ y < limit

/-- Whether they are at most this many pixels apart, on each axis. -/
def Pixel.isNear (p q : Pixel) (pixels : Nat) : Prop :=
  max (p.x.excess q.x) (q.x.excess p.x) ≤ pixels * Num.scale ∧ max (p.y.excess q.y) (q.y.excess p.y) ≤ pixels * Num.scale

namespace Rect

/-- The square that reaches this far from the origin. -/
def around (reach : Num) : Rect := ⟨-reach, -reach, reach, reach⟩
def everywhere : Rect := around limit

def has (box : Rect) (p : Pixel) : Bool := box.left ≤ p.x && p.x < box.right && box.top ≤ p.y && p.y < box.bottom

def isEmpty (box : Rect) : Bool := box.right ≤ box.left || box.bottom ≤ box.top

def within (inner outer : Rect) : Bool :=
  outer.left ≤ inner.left && outer.top ≤ inner.top && inner.right ≤ outer.right && inner.bottom ≤ outer.bottom

def meet (a b : Rect) : Rect := ⟨max a.left b.left, max a.top b.top, min a.right b.right, min a.bottom b.bottom⟩

def inset (box : Rect) (dx dy : Num) : Rect := ⟨box.left + dx, box.top + dy, box.right - dx, box.bottom - dy⟩

/-- One pixel wider to the left and to the right, where `window` has a further pixel. -/
def widenedIn (box window : Rect) : Rect :=
  { box with
    left := if window.left < box.left.floor then box.left - 1 else box.left
    right := if box.right.ceil < window.right then box.right + 1 else box.right }

def roundOut (box : Rect) : Rect := ⟨box.left.floor, box.top.floor, box.right.ceil, box.bottom.ceil⟩
def roundIn (box : Rect) : Rect := ⟨box.left.ceil, box.top.ceil, box.right.floor, box.bottom.floor⟩
def round (box : Rect) : Rect :=
  ⟨(box.left + 0.5).floor, (box.top + 0.5).floor, (box.right + 0.5).floor, (box.bottom + 0.5).floor⟩
def isWhole (box : Rect) : Bool := box.roundOut.within box

/-- Whether the box may touch the pixel. Where edges are `sharp`, a pixel is a point. -/
def touches (box : Rect) (sharp : Bool) (p : Pixel) : Bool := (if sharp then box else box.roundOut).has p

/-- Whether the box surely holds all of the pixel. -/
def holds (box : Rect) (sharp : Bool) (p : Pixel) : Bool := (if sharp then box else box.roundIn).has p

end Rect

/-- The points within `radius` steps of a rectangle, which may be a line or a point. -/
structure RoundBox where
  centres : Rect
  radius : Nat

def RoundBox.has (box : RoundBox) (p : Pixel) : Bool :=
  let dx := max (box.centres.left.excess p.x) (p.x.excess box.centres.right)
  let dy := max (box.centres.top.excess p.y) (p.y.excess box.centres.bottom)
  dx * dx + dy * dy ≤ box.radius * box.radius

/-- The map `(x, y) ↦ (sx·x + kx·y + tx, ky·x + sy·y + ty)`. -/
structure Matrix where
  (sx kx tx ky sy ty : Num)
  deriving DecidableEq

namespace Matrix

def translation (x y : Num) : Matrix := ⟨1, 0, x, 0, 1, y⟩
def identity : Matrix := translation 0 0

def times (m n : Matrix) : Matrix where
  sx := mulAdd m.sx n.sx (m.kx * n.ky)
  kx := mulAdd m.sx n.kx (m.kx * n.sy)
  tx := mulAdd m.sx n.tx (mulAdd m.kx n.ty m.tx)
  ky := mulAdd m.ky n.sx (m.sy * n.ky)
  sy := mulAdd m.ky n.kx (m.sy * n.sy)
  ty := mulAdd m.ky n.tx (mulAdd m.sy n.ty m.ty)

/-- Whether it only scales and translates. -/
def isScale (m : Matrix) : Bool := m.kx = 0 && m.ky = 0

/-- And by positive factors. -/
def isUpright (m : Matrix) : Bool := m.isScale && 0 ≤ m.sx && 0 ≤ m.sy

def keepsRects (m : Matrix) : Bool := m.isScale || m.sx = 0 && m.sy = 0

/-- The box around the image of a rectangle whose edges are in order. -/
def map (m : Matrix) (box : Rect) : Rect :=
  let edge (choose : Num → Num → Num) (ofX ofY shift : Num) :=
    choose (mulAdd ofX box.left shift) (mulAdd ofX box.right shift) + choose (ofY * box.top) (ofY * box.bottom)
  if m.isUpright then
    ⟨mulAdd m.sx box.left m.tx, mulAdd m.sy box.top m.ty, mulAdd m.sx box.right m.tx, mulAdd m.sy box.bottom m.ty⟩
  else ⟨edge min m.sx m.kx m.tx, edge min m.ky m.sy m.ty, edge max m.sx m.kx m.tx, edge max m.ky m.sy m.ty⟩

/-- Whether it scales and translates by multiples of 1/128, which floats in range hold exactly. -/
def isExact (m : Matrix) : Bool := m.isScale && [m.tx, m.ty, m.sx, m.sy].all (·.isMultipleOf 0.0078125)

end Matrix

/-- A step on the way to Skia's matrix, in which floats may have rounded. -/
inductive FloatStep where
  | product (left right : Matrix)
  /-- The move to the corner of the layer that is drawn on. -/
  | layerOrigin (x y : Num) (isPadded : Bool)
  /-- The move to the corner of the window outside an image filter. -/
  | filterOrigin (x y : Num)
  /-- The move by the padding of a `Padding.idle`. -/
  | idleFilter (filter : Symbol)

/-- The matrix in force. Skia's is a rounded one, which depends on how it was reached. -/
structure Space where
  matrix : Matrix
  /-- The latest first. -/
  rounded : List FloatStep := []

namespace Space

def start : Space := { matrix := .identity }

def concat (space : Space) (m : Matrix) : Space :=
  let matrix := space.matrix.times m
  if m = .identity then space
  else { matrix, rounded := if space.rounded.isEmpty && matrix.isExact then [] else .product space.matrix m :: space.rounded }

/-- Rounding moves nothing but an edge. -/
def seen (space : Space) (sharp : Bool) : Space := if sharp then { space with rounded := [] } else space

end Space

end Muskia
