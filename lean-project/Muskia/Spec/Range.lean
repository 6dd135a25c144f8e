import Muskia.Spec.Command
/-!
# The numbers for which Skia follows the model

Within these limits, 32-bit floats place an edge to a small part of a pixel, every matrix has an
inverse, and no integer bounds overflow. Outside them a command may do anything.
-/

namespace Muskia

def Matrix.largest (m : Matrix) : Num := max (max m.sx.abs m.sy.abs) (max m.kx.abs m.ky.abs)

def Matrix.inRange (m : Matrix) : Bool :=
  let isFactor (n : Num) : Bool := 0.0009765625 ≤ n && n ≤ 1024
  let determinant := m.sx * m.sy - m.kx * m.ky
  max m.tx.abs m.ty.abs ≤ 65536 &&
    if m.isScale then isFactor m.sx.abs && isFactor m.sy.abs
    else isFactor m.largest && m.largest * m.largest ≤ 64 * determinant.abs

def Space.inRange (space : Space) : Bool := space.matrix.inRange && space.rounded.length ≤ 64

def Rect.inRange (box : Rect) (m : Matrix) (limit : Num) : Bool :=
  box.left ≤ box.right && box.top ≤ box.bottom && box.within (.around 1e12) && (m.map box).within (.around limit)

/-- An upright rectangle needs no scan converter, so it may reach further. -/
def Matrix.rectLimit (m : Matrix) : Num := if m.keepsRects then 67108864 else 131072

/-- Skia draws a stroke of at most one pixel as a hairline, which overlaps itself. -/
def Shape.inRange (shape : Shape) (m : Matrix) : Bool :=
  match shape.outline with
  | .rect | .atLeast _ => shape.box.inRange m m.rectLimit
  | .stroke _ width => shape.box.inRange m 131072 && 1 < width * m.largest
  | _ => shape.box.inRange m 131072

/-- Under any other matrix, an image filter works on a pixel grid of its own. -/
def LayerPaint.inRange (l : LayerPaint) (m : Matrix) : Bool :=
  l.bounds.all (·.inRange m m.rectLimit) && (l.imageFilter.isNone || m.isUpright)

end Muskia
