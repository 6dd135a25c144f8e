import Muskia.Fast.Shape
import Muskia.Spec.Canvas
/-!
# The canvas state for the kernel
-/

namespace Muskia

noncomputable section

def Region.hull' (region : Region) : Rect :=
  pick region.isDifference .everywhere (region.shape.reach' region.space.matrix region.key.pixels false)

def Region.window' (clip : Region) : Rect := pick clip.shape.edge.isHard clip.hull'.round' clip.hull'.roundOut'

def LayerPaint.keeps' (l : LayerPaint) (m : Matrix) : Rect :=
  Option.rec .everywhere (fun box => pick l.blend.ignoresTransparent (m.map' box) .everywhere) l.bounds

namespace Canvas

def transform' (canvas : Canvas) (change : Transform) : Canvas :=
  let space : Space := Transform.rec canvas.space.concat' Space.start.concat' change
  ⟨space, canvas.clips, canvas.form, canvas.surface, canvas.window, canvas.frame, canvas.margins, canvas.steps,
    canvas.inRange ⊓ space.inRange'⟩

def edgeKey' (canvas : Canvas) (shape : Shape) : EdgeKey :=
  let m := canvas.space.matrix
  let pixels := (shape.reach' m canvas.window false).roundOut'.meet' canvas.window
  let isFilledThroughClip := canvas.form.isStepped ⊔ shape.feelsSoftClips ⊓ canvas.form.isSoft
  let stepsMatter := isFilledThroughClip ⊔ shape.isFar' m ⊔ !isNil canvas.margins ⊔ !every (·.leaves' shape m pixels) canvas.steps
  pick (shape.isScanned' m)
    ⟨pixels, pick (shape.edge.isHard ⊔ shape.isFar' m) (some canvas.frame) none, pick (shape.isFar' m) (some canvas.window) none,
      canvas.margins, isFilledThroughClip, pick stepsMatter (ClipStep.untilLastClip canvas.steps) []⟩
    .none

def clip' (canvas : Canvas) (isDifference : Bool) (shape : Shape) : Canvas :=
  let region : Region := ⟨shape, canvas.space, isDifference, canvas.edgeKey' shape⟩
  let window := region.window'.meet' canvas.window
  let staysBox := !(canvas.form.isStepped ⊔ canvas.form.isSoft) ⊓
    (shape.edge.isHard ⊔ !canvas.frame.isPadded ⊓ Nat.beq window.top canvas.frame.window.top) ⊓
    exist (region.hull'.roundOut'.meet' canvas.window).within' (shape.cores' canvas.space.matrix)
  let isComplex := isDifference ⊔ shape.isScanned' canvas.space.matrix ⊓ !staysBox
  let form : ClipForm := pick isComplex
    ⟨canvas.form.isStepped ⊔ shape.isSteppedClip isDifference, canvas.form.isSoft ⊔ !shape.edge.isHard⟩ canvas.form
  let steps := pick isComplex (.complex shape canvas.space isDifference window :: canvas.steps)
    (pick (isNil canvas.steps ⊔ canvas.window.within' window) canvas.steps (.box window :: canvas.steps))
  ⟨canvas.space, region :: canvas.clips, form, canvas.surface, window, canvas.frame, canvas.margins, steps,
    canvas.inRange ⊓ shape.inRange' canvas.space.matrix⟩

def forDraw' (canvas : Canvas) (shape : Option Shape) : Canvas := Option.rec canvas (canvas.clip' false) shape

def inLayer' (canvas : Canvas) (l : LayerPaint) : Canvas :=
  let surface := match l.imageFilter, canvas.surface with
    | some _, _ | _, .filtered => .filtered
    | _, _ => .layer
  let kept := (l.keeps' canvas.space.matrix).roundOut'
  let window := pick l.imageFilter.isNone (kept.meet' canvas.window) kept
  let frame : Frame := ⟨window, Padding.rec false true (fun _ => true) l.padding⟩
  let outside := pick l.imageFilter.isNone canvas.margins (.outside canvas.window :: canvas.margins)
  let margins : List Margin := Padding.rec outside outside (.idle · :: outside) l.padding
  let steps := pick (isNil canvas.steps) [] (.layer :: ClipStep.untilLastClip canvas.steps)
  ⟨canvas.space, [], ⟨false, false⟩, surface, window, frame, margins, steps,
    canvas.inRange ⊓ l.inRange' canvas.space.matrix⟩

end Canvas

def Cmd.after' (cmd : Cmd) : Canvas → Canvas :=
  Cmd.rec (fun canvas => canvas) (fun _ _ first second canvas => second (first canvas))
    (fun change canvas => canvas.transform' change) (fun isDifference shape canvas => canvas.clip' isDifference shape)
    (fun _ _ canvas => canvas) (fun _ _ canvas => canvas) (fun _ _ _ canvas => canvas) (fun _ canvas => canvas) cmd

end

variable {region : Region} {canvas : Canvas} {shape : Shape} {l : LayerPaint} {m : Matrix}

@[simp] theorem Region.hull_eq : region.hull = region.hull' := by by_unfolding [hull, hull']
@[simp] theorem Region.window_eq : region.window = region.window' := by by_unfolding [window, window']

@[simp] theorem LayerPaint.keeps_eq : l.keeps m = l.keeps' m := by obtain ⟨_ | _, _, _, _, _⟩ := l <;> simp [keeps, keeps']

namespace Canvas

theorem transform_eq {change : Transform} : canvas.transform change = canvas.transform' change := by
  cases change <;> simp [transform, transform']

theorem edgeKey_eq : canvas.edgeKey shape = canvas.edgeKey' shape := by by_unfolding [edgeKey, edgeKey']

theorem clip_eq {isDifference : Bool} : canvas.clip isDifference shape = canvas.clip' isDifference shape := by
  have beq (a b : Num) : decide (a = b) = Nat.beq a b := by by_unfolding [Num.beq_iff]
  simp only [clip, beq, Bool.and_assoc]
  simp [clip', edgeKey_eq, ClipForm.after]

theorem forDraw_eq {shape : Option Shape} : canvas.forDraw shape = canvas.forDraw' shape := by
  cases shape <;> simp [forDraw, forDraw', clip_eq]

theorem inLayer_eq : canvas.inLayer l = canvas.inLayer' l := by
  obtain ⟨_, _ | _, ⟨⟩, _, _⟩ := l <;> cases surface : canvas.surface <;> simp [inLayer, inLayer', surface]

end Canvas

theorem Cmd.after_eq {cmd : Cmd} : cmd.after = cmd.after' := by
  induction cmd with
  | seq _ _ first second => funext _; rw [after, first, second]; rfl
  | transform => exact funext fun _ => Canvas.transform_eq
  | clip => exact funext fun _ => Canvas.clip_eq
  | _ => rfl

end Muskia
