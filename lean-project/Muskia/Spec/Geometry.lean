import Muskia.Spec.Logic
import Muskia.Spec.Scalar
/-!
# Rectangles, pixels and matrices
-/

namespace Muskia

noncomputable section

/-- It has its left and top edges, and not the other two. -/
structure Rect where
  (left top right bottom : Num)

/-- A pixel, known by its centre in the picture's own coordinates. -/
structure Pixel where
  (x y : Nat)
  onPlane : x < 2 * Num.bias ∧ y < 2 * Num.bias

namespace Rect

def everywhere : Rect := ⟨nat_lit 0, nat_lit 0, Nat.add Num.bias Num.bias, Nat.add Num.bias Num.bias⟩

def has (box : Rect) (p : Pixel) : Bool :=
  Nat.ble box.left p.x && Nat.blt p.x box.right && Nat.ble box.top p.y && Nat.blt p.y box.bottom

def isEmpty (box : Rect) : Bool := Nat.ble box.right box.left ⊔ Nat.ble box.bottom box.top

def within (inner outer : Rect) : Bool :=
  Nat.ble outer.left inner.left ⊓ Nat.ble outer.top inner.top ⊓
    Nat.ble inner.right outer.right ⊓ Nat.ble inner.bottom outer.bottom

def meet (a b : Rect) : Rect := ⟨a.left.max b.left, a.top.max b.top, a.right.min b.right, a.bottom.min b.bottom⟩

def inset (box : Rect) (dx dy : Num) : Rect :=
  ⟨box.left.add dx, box.top.add dy, box.right.sub dx, box.bottom.sub dy⟩

/-- One pixel wider to the left and to the right, where `window` has a further pixel. -/
def widenedIn (box window : Rect) : Rect :=
  ⟨Nat.sub box.left (pick (Nat.blt window.left box.left.floor) Num.scale (nat_lit 0)), box.top,
    Nat.add box.right (pick (Nat.blt box.right.ceil window.right) Num.scale (nat_lit 0)), box.bottom⟩

def roundOut (box : Rect) : Rect := ⟨box.left.floor, box.top.floor, box.right.ceil, box.bottom.ceil⟩
def isWhole (box : Rect) : Bool := box.roundOut.within box
def round (box : Rect) : Rect :=
  ⟨(box.left.add 0.5).floor, (box.top.add 0.5).floor, (box.right.add 0.5).floor, (box.bottom.add 0.5).floor⟩
def roundIn (box : Rect) : Rect := ⟨box.left.ceil, box.top.ceil, box.right.floor, box.bottom.floor⟩

/-- Whether the box may touch the pixel. Where edges are `sharp`, a pixel is a point. -/
def touches (box : Rect) (sharp : Bool) (p : Pixel) : Bool := (bif sharp then box else box.roundOut).has p

/-- Whether the box surely holds all of the pixel. -/
def holds (box : Rect) (sharp : Bool) (p : Pixel) : Bool := (bif sharp then box else box.roundIn).has p

end Rect

/-- The points within `radius / Num.scale` of a rectangle, which may be a line or a point. -/
structure RoundBox where
  centres : Rect
  radius : Nat

def RoundBox.has (box : RoundBox) (p : Pixel) : Bool :=
  let dx := Nat.max (Nat.sub box.centres.left p.x) (Nat.sub p.x box.centres.right)
  let dy := Nat.max (Nat.sub box.centres.top p.y) (Nat.sub p.y box.centres.bottom)
  Nat.ble (Nat.add (Nat.mul dx dx) (Nat.mul dy dy)) (Nat.mul box.radius box.radius)

/-- The map `(x, y) ↦ (sx·x + kx·y + tx, ky·x + sy·y + ty)`. -/
structure Matrix where
  (sx kx tx ky sy ty : Num)

namespace Matrix

def identity : Matrix := ⟨.one, .zero, .zero, .zero, .one, .zero⟩

def same (a b : Matrix) : Bool :=
  Nat.beq a.tx b.tx ⊓ Nat.beq a.ty b.ty ⊓ Nat.beq a.sx b.sx ⊓ Nat.beq a.sy b.sy ⊓
    Nat.beq a.kx b.kx ⊓ Nat.beq a.ky b.ky

def times (m n : Matrix) : Matrix where
  sx := m.sx.mulAdd n.sx (m.kx.mul n.ky)
  kx := m.sx.mulAdd n.kx (m.kx.mul n.sy)
  tx := m.sx.mulAdd n.tx (m.kx.mulAdd n.ty m.tx)
  ky := m.ky.mulAdd n.sx (m.sy.mul n.ky)
  sy := m.ky.mulAdd n.kx (m.sy.mul n.sy)
  ty := m.ky.mulAdd n.tx (m.sy.mulAdd n.ty m.ty)

/-- Whether it only scales and translates. -/
def isScale (m : Matrix) : Bool := Nat.beq m.kx Num.zero ⊓ Nat.beq m.ky Num.zero

/-- And by positive factors. -/
def isUpright (m : Matrix) : Bool := m.isScale ⊓ Nat.ble Num.zero m.sx ⊓ Nat.ble Num.zero m.sy

def keepsRects (m : Matrix) : Bool := m.isScale ⊔ Nat.beq m.sx Num.zero ⊓ Nat.beq m.sy Num.zero

/-- The box around the image of a rectangle whose edges are in order. -/
def map (m : Matrix) (box : Rect) : Rect :=
  let edge (choose : Num → Num → Num) (ofX ofY shift : Num) :=
    (choose (ofX.mulAdd box.left shift) (ofX.mulAdd box.right shift)).add
      (choose (ofY.mul box.top) (ofY.mul box.bottom))
  pick m.isUpright
    ⟨m.sx.mulAdd box.left m.tx, m.sy.mulAdd box.top m.ty, m.sx.mulAdd box.right m.tx, m.sy.mulAdd box.bottom m.ty⟩
    ⟨edge .min m.sx m.kx m.tx, edge .min m.ky m.sy m.ty, edge .max m.sx m.kx m.tx, edge .max m.ky m.sy m.ty⟩

/-- Whether it scales and translates by multiples of 1/128, which floats in range hold exactly. -/
def isExact (m : Matrix) : Bool :=
  let isMultiple (n : Num) := Nat.beq (Nat.mod n (Nat.div Num.scale (nat_lit 128))) (nat_lit 0)
  m.isScale ⊓ isMultiple m.tx ⊓ isMultiple m.ty ⊓ isMultiple m.sx ⊓ isMultiple m.sy

end Matrix

/-- The matrix in force. Skia's is a rounded one, which depends on how it was reached. -/
structure Space where
  matrix : Matrix
  /-- The two factors of each product that floats may have rounded, the latest first. -/
  rounded : List Matrix

namespace Space

def start : Space := ⟨.identity, []⟩

def concat (space : Space) (m : Matrix) : Space :=
  let product := space.matrix.times m
  pick (m.same .identity) space
    ⟨product, pick (isNil space.rounded ⊓ product.isExact) [] (m :: space.matrix :: space.rounded)⟩

/-- Rounding moves nothing but an edge. -/
def seen (space : Space) (sharp : Bool) : Space := bif sharp then ⟨space.matrix, []⟩ else space

end Space

end

end Muskia
