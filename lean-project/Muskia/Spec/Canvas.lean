import Muskia.Spec.Edge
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
  key : EdgeKey

def Region.hull (region : Region) : Rect :=
  pick region.isDifference .everywhere (region.shape.reach region.space.matrix region.key.pixels false)

/-- The whole pixels that a clip leaves to draw on. A hard edge goes to the nearest. -/
def Region.window (clip : Region) : Rect := pick clip.shape.edge.isHard clip.hull.round clip.hull.roundOut

/-- Bounds keep each pixel that their box on the surface touches. Skia ignores them if the blend
acts on transparency. -/
def LayerPaint.keeps (l : LayerPaint) (m : Matrix) : Rect :=
  Option.rec .everywhere (fun box => pick l.blend.ignoresTransparent (m.map box) .everywhere) l.bounds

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
  form : ClipForm
  surface : Surface
  /-- The whole pixels around the clips and bounds in force, up to the nearest image filter, and the
  same at the start of the layer. -/
  (window layerWindow : Rect)
  /-- What decides how far each image filter around draws: the window outside it, and a mark for a
  `Padding.idle`. No window has the edges of such a mark. -/
  margins : List Rect
  /-- On every surface, the latest first. -/
  steps : List ClipStep
  /-- Whether every matrix, clip and layer in force was in range. -/
  inRange : Bool

namespace Canvas

def start : Canvas := ⟨.start, [], ⟨false, false⟩, .outermost, .everywhere, .everywhere, [], [], true⟩

def transform (canvas : Canvas) (change : Transform) : Canvas :=
  let space : Space := Transform.rec canvas.space.concat Space.start.concat change
  ⟨space, canvas.clips, canvas.form, canvas.surface, canvas.window, canvas.layerWindow, canvas.margins, canvas.steps,
    canvas.inRange ⊓ space.inRange⟩

def edgeKey (canvas : Canvas) (shape : Shape) : EdgeKey :=
  let m := canvas.space.matrix
  let pixels := (shape.reach m canvas.window false).roundOut.meet canvas.window
  let isFilledThroughClip := canvas.form.isRagged ⊔ shape.feelsSoftClips ⊓ canvas.form.isSoft
  -- On a hard edge, even the rounding of a layer's own coordinates can flip a pixel.
  let origin := pick (shape.isFar m) [canvas.layerWindow, canvas.window] (pick shape.edge.isHard [canvas.layerWindow] [])
  let stepsMatter := isFilledThroughClip ⊔ shape.isFar m ⊔ !isNil canvas.margins ⊔ !every (·.leaves shape m pixels) canvas.steps
  pick (shape.isScanned m)
    ⟨pixels, join origin canvas.margins, isFilledThroughClip, pick stepsMatter (ClipStep.untilLastClip canvas.steps) []⟩
    .none

def clip (canvas : Canvas) (isDifference : Bool) (shape : Shape) : Canvas :=
  let region : Region := ⟨shape, canvas.space, isDifference, canvas.edgeKey shape⟩
  let window := region.window.meet canvas.window
  -- Skia goes back to a box if the clip takes nothing but whole rows and columns off one. After a soft
  -- clip, it notices that only if the box starts in the first row of its layer.
  let isIdle := !(canvas.form.isRagged ⊔ canvas.form.isSoft) ⊓
    (shape.edge.isHard ⊔ Nat.beq window.top canvas.layerWindow.top) ⊓
    exist (region.hull.roundOut.meet canvas.window).within (shape.cores canvas.space.matrix)
  let isComplex := isDifference ⊔ shape.isScanned canvas.space.matrix ⊓ !isIdle
  let form : ClipForm := pick isComplex
    ⟨canvas.form.isRagged ⊔ shape.isRaggedClip isDifference, canvas.form.isSoft ⊔ !shape.edge.isHard⟩ canvas.form
  let steps := pick isComplex (.complex shape canvas.space isDifference window :: canvas.steps)
    (pick (isNil canvas.steps ⊔ canvas.window.within window) canvas.steps (.box window :: canvas.steps))
  ⟨canvas.space, region :: canvas.clips, form, canvas.surface, window, canvas.layerWindow, canvas.margins, steps,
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
  let window := pick l.imageFilter.isNone (kept.meet canvas.window) kept
  -- A padded layer starts where no other layer does.
  let start : Rect := Padding.rec window (window.inset 0.5 0.5) (fun _ => window.inset 0.5 0.5) l.padding
  let outside := pick l.imageFilter.isNone canvas.margins (canvas.window :: canvas.margins)
  let margins : List Rect := Padding.rec outside outside (fun (n : Num) => ⟨n, n, n, n⟩ :: outside) l.padding
  let steps := pick (isNil canvas.steps) [] (.layer :: ClipStep.untilLastClip canvas.steps)
  ⟨canvas.space, [], ⟨false, false⟩, surface, window, start, margins, steps,
    canvas.inRange ⊓ l.inRange canvas.space.matrix⟩

end Canvas

/-- The canvas state after a command. -/
def Cmd.after (cmd : Cmd) : Canvas → Canvas :=
  Cmd.rec (fun canvas => canvas) (fun _ _ first second canvas => second (first canvas))
    (fun change canvas => canvas.transform change) (fun isDifference shape canvas => canvas.clip isDifference shape)
    (fun _ _ canvas => canvas) (fun _ _ canvas => canvas) (fun _ _ _ canvas => canvas) (fun _ canvas => canvas) cmd

end

end Muskia
