import Muskia.Spec.Edge
/-!
# The canvas state
-/

namespace Muskia

/-- A shape in its place on the surface, or all but that. -/
structure Region where
  shape : Shape
  space : Space
  isDifference : Bool
  key : EdgeKey

def Region.hull (region : Region) : Rect :=
  if region.isDifference then .everywhere else region.shape.reach region.space.matrix region.key.pixels false

/-- The whole pixels that a clip leaves to draw on. A hard edge goes to the nearest. -/
def Region.window (clip : Region) : Rect := if clip.shape.edge.isHard then clip.hull.round else clip.hull.roundOut

/-- Bounds keep each pixel that their box on the surface touches. Skia ignores them if the blend
acts on transparency. -/
def LayerPaint.keeps (l : LayerPaint) (m : Matrix) : Rect :=
  match l.bounds with
  | some box => if l.blend.ignoresTransparent then m.map box else .everywhere
  | none => .everywhere

inductive Surface where
  | outermost
  | layer
  /-- A layer with an image filter, or one inside that. -/
  | filtered

/-- What Save keeps and Restore brings back. -/
structure Canvas where
  space : Space := .start
  /-- Those made on this surface. The others apply at its Restore. -/
  clips : List Region := []
  form : ClipForm := {}
  surface : Surface := .outermost
  /-- The whole pixels around the clips and bounds in force, up to the nearest image filter. -/
  window : Rect := .everywhere
  frame : Frame := { window := .everywhere, isPadded := false }
  /-- Of each image filter around, the innermost first. -/
  margins : List Margin := []
  /-- On every surface, the latest first. -/
  steps : List ClipStep := []
  /-- Whether every matrix, clip and layer in force was in range. -/
  inRange : Bool := true

namespace Canvas

def start : Canvas := {}

def transform (canvas : Canvas) (change : Transform) : Canvas :=
  let space := match change with
    | .concat m => canvas.space.concat m
    | .set m => Space.start.concat m
  { canvas with space, inRange := canvas.inRange && space.inRange }

def edgeKey (canvas : Canvas) (shape : Shape) : EdgeKey :=
  let m := canvas.space.matrix
  let pixels := (shape.reach m canvas.window false).roundOut.meet canvas.window
  let isFilledThroughClip := canvas.form.isStepped || shape.feelsSoftClips && canvas.form.isSoft
  let stepsMatter :=
    isFilledThroughClip || shape.isFar m || !canvas.margins.isEmpty || !canvas.steps.all (·.leaves shape m pixels)
  if shape.isScanned m then
    { pixels, isFilledThroughClip
      frame := if shape.edge.isHard || shape.isFar m then some canvas.frame else none
      tiled := if shape.isFar m then some canvas.window else none
      margins := canvas.margins
      steps := if stepsMatter then ClipStep.untilLastClip canvas.steps else [] }
  else .none

def clip (canvas : Canvas) (isDifference : Bool) (shape : Shape) : Canvas :=
  let m := canvas.space.matrix
  let region : Region := { shape, space := canvas.space, isDifference, key := canvas.edgeKey shape }
  let window := region.window.meet canvas.window
  -- Skia goes back to a box if the clip takes nothing but whole rows and columns off one. After a soft
  -- clip, it notices that only if the box starts in the first row of its layer.
  let startsInFirstRow := !canvas.frame.isPadded && window.top = canvas.frame.window.top
  let staysBox := !(canvas.form.isStepped || canvas.form.isSoft) && (shape.edge.isHard || startsInFirstRow) &&
    (shape.cores m).any (region.hull.roundOut.meet canvas.window).within
  let isComplex := isDifference || shape.isScanned m && !staysBox
  { canvas with
    clips := region :: canvas.clips
    window
    form := if isComplex then canvas.form.after shape isDifference else canvas.form
    steps :=
      if isComplex then .complex shape canvas.space isDifference window :: canvas.steps
      else if canvas.steps.isEmpty || canvas.window.within window then canvas.steps
      else .box window :: canvas.steps
    inRange := canvas.inRange && shape.inRange m }

/-- The state that a draw of this shape sees: its shape is one more clip. -/
def forDraw (canvas : Canvas) : Option Shape → Canvas
  | some shape => canvas.clip false shape
  | none => canvas

/-- A layer moves the origin, which may round. That shows on a seam. -/
def spaceFor (canvas : Canvas) : Shader → Space
  | .opaque _ true | .other _ true | .gradient _ true _ _ _ =>
    { canvas.space with rounded := canvas.frame.origin :: (canvas.margins.map Margin.origin ++ canvas.space.rounded) }
  | _ => canvas.space

def inLayer (canvas : Canvas) (l : LayerPaint) : Canvas :=
  let kept := (l.keeps canvas.space.matrix).roundOut
  let window := if l.imageFilter.isNone then kept.meet canvas.window else kept
  let margins := if l.imageFilter.isNone then canvas.margins else .outside canvas.window :: canvas.margins
  { space := canvas.space
    surface := match l.imageFilter, canvas.surface with
      | some _, _ | _, .filtered => .filtered
      | _, _ => .layer
    window
    frame := { window, isPadded := !l.padding matches .none }
    margins := match l.padding with
      | .idle filter => .idle filter :: margins
      | _ => margins
    steps := if canvas.steps.isEmpty then [] else .layer :: ClipStep.untilLastClip canvas.steps
    inRange := canvas.inRange && l.inRange canvas.space.matrix }

end Canvas

/-- The canvas state after a command. -/
def Cmd.after : Cmd → Canvas → Canvas
  | .seq first second, canvas => second.after (first.after canvas)
  | .transform change, canvas => canvas.transform change
  | .clip isDifference shape, canvas => canvas.clip isDifference shape
  | _, canvas => canvas

end Muskia
