import Muskia.Fast.Shape
import Muskia.Spec.Canvas
/-!
# The canvas state for the kernel

The kernel remembers the value of a term, but not of the steps on its way there. So each function first
takes the state apart with `rec`. A field that it hands on is then the very same term, and is worked out once.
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
  canvas.rec fun space clips form surface window frame margins steps inRange =>
  let space : Space := Transform.rec space.concat' Space.start.concat' change
  ⟨space, clips, form, surface, window, frame, margins, steps, inRange ⊓ space.inRange'⟩

def edgeKey' (canvas : Canvas) (shape : Shape) : EdgeKey :=
  canvas.rec fun space _ form _ window frame margins steps _ =>
  let m := space.matrix
  let pixels := (shape.reach' m window false).roundOut'.meet' window
  let isFilledThroughClip := form.isStepped ⊔ shape.feelsSoftClips ⊓ form.isSoft
  let stepsMatter := isFilledThroughClip ⊔ shape.isFar' m ⊔ !isNil margins ⊔ !every (·.leaves' shape m pixels) steps
  pick (shape.isScanned' m)
    ⟨pixels, pick (shape.edge.isHard ⊔ shape.isFar' m) (some frame) none, pick (shape.isFar' m) (some window) none,
      margins, isFilledThroughClip, pick stepsMatter (ClipStep.untilLastClip steps) []⟩
    .none

def clip' (canvas : Canvas) (isDifference : Bool) (shape : Shape) : Canvas :=
  canvas.rec fun space clips form surface window frame margins steps inRange =>
  let region : Region := ⟨shape, space, isDifference, canvas.edgeKey' shape⟩
  let left := region.window'.meet' window
  let staysBox := !(form.isStepped ⊔ form.isSoft) ⊓
    (shape.edge.isHard ⊔ !frame.isPadded ⊓ Nat.beq left.top frame.window.top) ⊓
    exist (region.hull'.roundOut'.meet' window).within' (shape.cores' space.matrix)
  let isComplex := isDifference ⊔ shape.isScanned' space.matrix ⊓ !staysBox
  let form : ClipForm := pick isComplex ⟨form.isStepped ⊔ shape.isSteppedClip isDifference, form.isSoft ⊔ !shape.edge.isHard⟩ form
  let steps := pick isComplex (.complex shape space isDifference left :: steps)
    (pick (isNil steps ⊔ window.within' left) steps (.box left :: steps))
  ⟨space, region :: clips, form, surface, left, frame, margins, steps, inRange ⊓ shape.inRange' space.matrix⟩

def forDraw' (canvas : Canvas) (shape : Option Shape) : Canvas := Option.rec canvas (canvas.clip' false) shape

def inLayer' (canvas : Canvas) (l : LayerPaint) : Canvas :=
  canvas.rec fun space _ _ surface window _ margins steps inRange =>
  let surface := match l.imageFilter, surface with
    | some _, _ | _, .filtered => .filtered
    | _, _ => .layer
  let kept := (l.keeps' space.matrix).roundOut'
  let inner := pick l.imageFilter.isNone (kept.meet' window) kept
  let frame : Frame := ⟨inner, Padding.rec false true (fun _ => true) l.padding⟩
  let outside := pick l.imageFilter.isNone margins (.outside window :: margins)
  let margins : List Margin := Padding.rec outside outside (.idle · :: outside) l.padding
  let steps := pick (isNil steps) [] (.layer :: ClipStep.untilLastClip steps)
  ⟨space, [], ⟨false, false⟩, surface, inner, frame, margins, steps, inRange ⊓ l.inRange' space.matrix⟩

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
