import Muskia.Spec.Range
/-!
# Where a shape lies on the surface
-/

namespace Muskia

noncomputable section

def Edge.isHard : Edge → Bool
  | .hard => true
  | _ => false

/-- A box on the surface that holds the shape. -/
def Shape.hull (shape : Shape) (m : Matrix) : Rect :=
  match shape.outline with
  | .inverse _ | .atLeast _ => .everywhere
  | .near | .glyphs => (m.map shape.box).inset (.neg 2.0) (.neg 2.0)
  | _ => m.map shape.box

/-- Whether the scan converter's edge can drift sideways, out of the shape's hull. -/
def Shape.drifts (shape : Shape) (m : Matrix) : Bool :=
  match shape.edge, shape.outline with
  | .softPath, .rect => !m.keepsRects
  | .softPath, _ => true
  | _, _ => false

/-- A box that touches each pixel of the window that Skia may paint for the shape. -/
def Shape.reach (shape : Shape) (m : Matrix) (window : Rect) (sharp : Bool) : Rect :=
  pick (sharp ⊔ !shape.drifts m) (shape.hull m) ((shape.hull m).widenedIn window)

/-- Boxes on the surface that the shape holds. A corner takes less than 5/16 of its radius off the
diagonal. -/
def Shape.cores (shape : Shape) (m : Matrix) : List Rect :=
  let add (box : Rect) (rest : List Rect) := pick box.isEmpty rest (m.map box :: rest)
  pick m.keepsRects
    (match shape.outline with
      | .rect | .atLeast _ => add shape.box []
      | .rrect _ rx ry => add (shape.box.inset rx .zero) <| add (shape.box.inset .zero ry) <|
        add (shape.box.inset (rx.mul 0.3125) (ry.mul 0.3125)) []
      | _ => [])
    []

/-- A rectangle or a rounded one is the same whether a shift is in its coordinates or in the matrix. So
it is known by its size, and by a matrix that puts its corner in place. -/
def Shape.corner (shape : Shape) : Num × Num :=
  match shape.outline with
  | .rect | .rrect _ _ _ => (shape.box.left, shape.box.top)
  | _ => (.zero, .zero)

def Shape.boxFromCorner (shape : Shape) : Rect :=
  ⟨shape.box.left.sub shape.corner.1, shape.box.top.sub shape.corner.2,
    shape.box.right.sub shape.corner.1, shape.box.bottom.sub shape.corner.2⟩

def Shape.matrixToCorner (shape : Shape) (m : Matrix) : Matrix :=
  m.times ⟨.one, .zero, shape.corner.1, .zero, .one, shape.corner.2⟩

/-- The shape on the surface, if its corners there are the quarters of one circle. -/
def Outline.roundBox (outline : Outline) (box : Rect) (m : Matrix) : Option RoundBox :=
  match outline with
  | .rrect radii rx _ =>
    let radius := m.sx.mul rx
    pick (Nat.beq radii (nat_lit 0) ⊓ m.isUpright ⊓ Nat.beq m.sx m.sy)
      (some ⟨(m.map box).inset radius radius, Nat.sub radius Num.bias⟩) none
  | _ => none

end

end Muskia
