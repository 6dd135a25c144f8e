import Muskia.Spec.Range
/-!
# The canvas state
-/

namespace Muskia

noncomputable section

/-- A shape in its place on the surface, or all but that. -/
structure Region where
  shape : Shape
  space : Space
  isDifference : Bool

/-- A box on the surface that holds the shape. -/
def Shape.hull (shape : Shape) (m : Matrix) : Rect :=
  match shape.outline with
  | .inverse _ | .atLeast _ => .everywhere
  | .near => (m.map shape.box).inset (.neg 2.0) (.neg 2.0)
  | _ => m.map shape.box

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

inductive Surface where
  | outermost
  | layer
  /-- A layer with an image filter, or one inside that. -/
  | filtered

/-- What Save keeps and Restore brings back. -/
structure Canvas where
  space : Space
  /-- Those made on this surface. The others apply at its Restore. -/
  clips : List Region
  surface : Surface
  /-- Whether every matrix, clip and layer in force was in range. -/
  inRange : Bool

namespace Canvas

def start : Canvas := ⟨.start, [], .outermost, true⟩

def transform (canvas : Canvas) (change : Transform) : Canvas :=
  let space : Space := Transform.rec canvas.space.concat Space.start.concat change
  ⟨space, canvas.clips, canvas.surface, canvas.inRange ⊓ space.inRange⟩

def clip (canvas : Canvas) (isDifference : Bool) (shape : Shape) : Canvas :=
  ⟨canvas.space, ⟨shape, canvas.space, isDifference⟩ :: canvas.clips, canvas.surface,
    canvas.inRange ⊓ shape.inRange canvas.space.matrix⟩

/-- The state that a draw of this shape sees: its shape is one more clip. -/
def forDraw (canvas : Canvas) (shape : Option Shape) : Canvas := Option.rec canvas (canvas.clip false) shape

def inLayer (canvas : Canvas) (l : LayerPaint) : Canvas :=
  let surface := match l.imageFilter, canvas.surface with
    | some _, _ | _, .filtered => .filtered
    | _, _ => .layer
  ⟨canvas.space, [], surface, canvas.inRange ⊓ l.inRange canvas.space.matrix⟩

end Canvas

/-- The canvas state after a command. -/
def Cmd.after (cmd : Cmd) : Canvas → Canvas :=
  Cmd.rec (fun canvas => canvas) (fun _ _ first second canvas => second (first canvas))
    (fun change canvas => canvas.transform change) (fun isDifference shape canvas => canvas.clip isDifference shape)
    (fun _ _ canvas => canvas) (fun _ _ canvas => canvas) (fun _ _ _ canvas => canvas) (fun _ canvas => canvas) cmd

end

end Muskia
