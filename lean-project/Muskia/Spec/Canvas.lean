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
  /-- All else that the pixels on its edge depend on: see `Canvas.cut`. -/
  cut : List Rect

/-- A box on the surface that holds the shape. -/
def Shape.hull (shape : Shape) (m : Matrix) : Rect :=
  match shape.outline with
  | .inverse _ | .atLeast _ => .everywhere
  | .near | .glyphs => (m.map shape.box).inset (.neg 2.0) (.neg 2.0)
  | _ => m.map shape.box

def Region.hull (region : Region) : Rect := pick region.isDifference .everywhere (region.shape.hull region.space.matrix)

/-- Whether it goes through Skia's scan converter. -/
def Shape.isScanned (shape : Shape) (m : Matrix) : Bool :=
  match shape.outline, shape.edge with
  | .rect, .hard | .rect, .softRect | .image _, _ => !m.keepsRects
  | .glyphs, _ | .atLeast _, _ => false
  | _, _ => true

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

def Edge.isHard : Edge → Bool
  | .hard => true
  | _ => false

/-- Whether Skia may keep this clip as a region of several rectangles. It takes a soft rectangle near
whole pixels for a hard one. -/
def Region.isRagged (clip : Region) : Bool :=
  match clip.isDifference, clip.shape.outline with
  | true, .rect => true
  | true, _ => clip.shape.edge.isHard
  | false, _ => clip.shape.edge.isHard ⊓ clip.shape.isScanned clip.space.matrix

/-- The whole pixels that a clip leaves to draw on. A hard edge goes to the nearest. -/
def Region.window (clip : Region) : Rect := pick clip.shape.edge.isHard clip.hull.round clip.hull.roundOut

/-- Bounds keep each pixel that their box on the surface touches. Skia ignores them if the blend
acts on transparency. -/
def LayerPaint.keeps (l : LayerPaint) (m : Matrix) : Rect :=
  Option.rec .everywhere (fun box => pick l.blend.ignoresTransparent (m.map box) .everywhere) l.bounds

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
  /-- The whole pixels around all the clips and bounds in force, and the same at the start of the layer. -/
  (window layerWindow : Rect)
  /-- Under an image filter, which draws past the window: those around the clips and bounds made since. -/
  filterWindow : Option Rect
  /-- A mark for each `Padding.idle` around, which may widen those windows. No window has such edges. -/
  margins : List Rect
  /-- Whether every matrix, clip and layer in force was in range. -/
  inRange : Bool

namespace Canvas

def start : Canvas := ⟨.start, [], .outermost, .everywhere, .everywhere, none, [], true⟩

def transform (canvas : Canvas) (change : Transform) : Canvas :=
  let space : Space := Transform.rec canvas.space.concat Space.start.concat change
  ⟨space, canvas.clips, canvas.surface, canvas.window, canvas.layerWindow, canvas.filterWindow,
    canvas.margins, canvas.inRange ⊓ space.inRange⟩

/-- The scan converter cuts an outline to the window and flattens the pieces, which moves its edge by
a part of a pixel. Under a ragged clip it fills it another way. With a hard edge, even the rounding of
the layer's own coordinates can flip a pixel. -/
def cut (canvas : Canvas) (shape : Shape) : List Rect :=
  let box := (canvas.space.matrix.map shape.box).roundOut
  let ragged := join canvas.margins ((those Region.isRagged canvas.clips).map (·.shape.box))
  let rest := pick shape.edge.isHard (canvas.layerWindow :: ragged) ragged
  pick (shape.isScanned canvas.space.matrix)
    (box.meet canvas.window :: Option.rec rest (box.meet · :: rest) canvas.filterWindow) []

def clip (canvas : Canvas) (isDifference : Bool) (shape : Shape) : Canvas :=
  let region : Region := ⟨shape, canvas.space, isDifference, canvas.cut shape⟩
  ⟨canvas.space, region :: canvas.clips, canvas.surface, region.window.meet canvas.window, canvas.layerWindow,
    Option.rec none (some <| region.window.meet ·) canvas.filterWindow, canvas.margins,
    canvas.inRange ⊓ shape.inRange canvas.space.matrix⟩

/-- The state that a draw of this shape sees: its shape is one more clip. -/
def forDraw (canvas : Canvas) (shape : Option Shape) : Canvas := Option.rec canvas (canvas.clip false) shape

/-- A layer moves the origin, which is one more product that may round. That shows on a seam. -/
def spaceFor (canvas : Canvas) : Shader → Space
  | .opaque _ true | .other _ true =>
    let shift (start : Rect) : Matrix := ⟨.one, .zero, start.left, .zero, .one, start.top⟩
    ⟨canvas.space.matrix, shift canvas.layerWindow :: join (canvas.margins.map shift) canvas.space.rounded⟩
  | _ => canvas.space

def inLayer (canvas : Canvas) (l : LayerPaint) : Canvas :=
  let surface := match l.imageFilter, canvas.surface with
    | some _, _ | _, .filtered => .filtered
    | _, _ => .layer
  let kept := (l.keeps canvas.space.matrix).roundOut
  let window := kept.meet canvas.window
  let filterWindow : Option Rect :=
    Option.rec (Option.rec none (some <| kept.meet ·) canvas.filterWindow) (fun _ => some kept) l.imageFilter
  -- A padded layer starts where no other layer does.
  let start : Rect := Padding.rec window (window.inset 0.5 0.5) (fun _ => window.inset 0.5 0.5) l.padding
  let margins : List Rect :=
    Padding.rec canvas.margins canvas.margins (fun (n : Num) => ⟨n, n, n, n⟩ :: canvas.margins) l.padding
  ⟨canvas.space, [], surface, window, start, filterWindow, margins, canvas.inRange ⊓ l.inRange canvas.space.matrix⟩

end Canvas

/-- The canvas state after a command. -/
def Cmd.after (cmd : Cmd) : Canvas → Canvas :=
  Cmd.rec (fun canvas => canvas) (fun _ _ first second canvas => second (first canvas))
    (fun change canvas => canvas.transform change) (fun isDifference shape canvas => canvas.clip isDifference shape)
    (fun _ _ canvas => canvas) (fun _ _ canvas => canvas) (fun _ _ _ canvas => canvas) (fun _ canvas => canvas) cmd

end

end Muskia
