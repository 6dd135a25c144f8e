import Muskia.Spec.Range
/-!
# Where a shape lies on the surface
-/

namespace Muskia

def Edge.isHard : Edge → Bool
  | .hard => true
  | _ => false

/-- A box on the surface that holds the shape. -/
def Shape.hull (shape : Shape) (m : Matrix) : Rect :=
  match shape.outline with
  | .inverse _ | .atLeast _ => .everywhere
  | .near | .glyphs => (m.map shape.box).inset (-2) (-2)
  | _ => m.map shape.box

/-- Whether the scan converter's edge can drift sideways, out of the shape's hull. -/
def Shape.drifts (shape : Shape) (m : Matrix) : Bool :=
  match shape.edge, shape.outline with
  | .softPath, .rect => !m.keepsRects
  | .softPath, _ => true
  | _, _ => false

/-- A box that touches each pixel of the window that Skia may paint for the shape. -/
def Shape.reach (shape : Shape) (m : Matrix) (window : Rect) (sharp : Bool) : Rect :=
  if sharp || !shape.drifts m then shape.hull m else (shape.hull m).widenedIn window

/-- Boxes on the surface that the shape holds. A corner takes less than 5/16 of its radius off the
diagonal. -/
def Shape.cores (shape : Shape) (m : Matrix) : List Rect :=
  let boxes := match shape.outline with
    | .rect | .atLeast _ => [shape.box]
    | .rrect _ rx ry => [shape.box.inset rx 0, shape.box.inset 0 ry, shape.box.inset (rx * 0.3125) (ry * 0.3125)]
    | _ => []
  if m.keepsRects then (boxes.filter (!·.isEmpty)).map m.map else []

/-- A rectangle or a rounded one is the same whether a shift is in its coordinates or in the matrix. So
it is known by its size, and by a matrix that puts its corner in place. -/
def Shape.corner (shape : Shape) : Num × Num :=
  match shape.outline with
  | .rect | .rrect _ _ _ => (shape.box.left, shape.box.top)
  | _ => (0, 0)

def Shape.boxFromCorner (shape : Shape) : Rect :=
  let (x, y) := shape.corner
  ⟨shape.box.left - x, shape.box.top - y, shape.box.right - x, shape.box.bottom - y⟩

def Shape.matrixToCorner (shape : Shape) (m : Matrix) : Matrix :=
  let (x, y) := shape.corner
  m.times (.translation x y)

/-- The shape on the surface, if its corners there are the quarters of one circle. -/
def Outline.roundBox (outline : Outline) (box : Rect) (m : Matrix) : Option RoundBox :=
  match outline with
  | .rrect radii rx _ =>
    let radius := m.sx * rx
    if radii = 0 && m.isUpright && m.sx = m.sy then some ⟨(m.map box).inset radius radius, radius.excess 0⟩ else none
  | _ => none

end Muskia
