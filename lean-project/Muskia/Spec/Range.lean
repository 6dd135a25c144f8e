import Muskia.Spec.Command
/-!
# The numbers for which Skia follows the model

Within these limits, 32-bit floats place an edge to a small part of a pixel, every matrix has an
inverse, and no integer bounds overflow. Outside them a command may do anything.
-/

namespace Muskia

noncomputable section

def Matrix.largest (m : Matrix) : Num := (m.sx.abs.max m.sy.abs).max (m.kx.abs.max m.ky.abs)

def Matrix.inRange (m : Matrix) : Bool :=
  let isScale (n : Num) := Nat.ble (0.0009765625 : Num) n ⊓ Nat.ble n (1024.0 : Num)
  let determinant := (m.sx.mul m.sy).sub (m.kx.mul m.ky)
  Nat.ble (m.tx.abs.max m.ty.abs) (65536.0 : Num) ⊓
    pick m.isScale (isScale m.sx.abs ⊓ isScale m.sy.abs)
      (isScale m.largest ⊓ Nat.ble (m.largest.mul m.largest) (Num.mul 64.0 determinant.abs))

/-- At most 64 products may have rounded. -/
def Space.inRange (space : Space) : Bool :=
  space.matrix.inRange ⊓ Nat.ble (List.rec (nat_lit 0) (fun _ _ => Nat.succ) space.rounded) (nat_lit 128)

def Rect.inRange (box : Rect) (m : Matrix) (limit : Num) : Bool :=
  Nat.ble box.left box.right ⊓ Nat.ble box.top box.bottom ⊓
    box.within ⟨Num.neg 1e12, Num.neg 1e12, 1e12, 1e12⟩ ⊓ (m.map box).within ⟨limit.neg, limit.neg, limit, limit⟩

/-- An upright rectangle needs no scan converter, so it may reach further. -/
def Matrix.rectLimit (m : Matrix) : Num := pick m.keepsRects 67108864.0 131072.0

/-- Skia draws a stroke of at most one pixel as a hairline, which overlaps itself. -/
def Shape.inRange (shape : Shape) (m : Matrix) : Bool :=
  match shape.outline with
  | .rect | .atLeast _ => shape.box.inRange m m.rectLimit
  | .stroke _ width => shape.box.inRange m 131072.0 ⊓ !Nat.ble (width.mul m.largest) Num.one
  | _ => shape.box.inRange m 131072.0

/-- Under any other matrix, an image filter works on a pixel grid of its own. -/
def LayerPaint.inRange (l : LayerPaint) (m : Matrix) : Bool :=
  Option.rec true (·.inRange m m.rectLimit) l.bounds ⊓ Option.rec true (fun _ => m.isUpright) l.imageFilter

end

end Muskia
