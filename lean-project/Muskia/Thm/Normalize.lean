prelude
import Muskia.Check.Normalize
import Muskia.Thm.Rewrite
/-!
# A normal form means what its commands mean
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] (w : World R)

noncomputable def Cursor.canvas (here : Cursor) (start : w.Canvas) : w.Canvas :=
  ⟨⟨here.frame.space w start.view, start.view.origin⟩, here.area.gate w start⟩

theorem and_assoc' (a b c : Bool) : (a && (b && c)) = (a && b && c) := by cases a <;> rfl

theorem Area.gate_nil (canvas : w.Canvas) : Area.gate w [] canvas = canvas.clip := by
  funext p
  show (canvas.clip p && true) = _
  cases canvas.clip p <;> rfl

theorem Area.gate_narrow (area : Area) (frame : Frame) (extent : Extent) (canvas : w.Canvas) :
    (area.narrow frame extent).gate w canvas =
      fun p => area.gate w canvas p && extent.has w (frame.space w canvas.view) p := by
  funext p
  simp only [gate, has_narrow, and_assoc']

theorem Cursor.canvas_current (start : w.Canvas) : Cursor.canvas w ⟨.current, []⟩ start = start := by
  simp only [canvas, Frame.space_current, Area.gate_nil]

theorem Cmd.advance_sound (cmd : Cmd) (here : Cursor) (start : w.Canvas) :
    (cmd.advance here).canvas w start = cmd.after w (here.canvas w start) := by
  induction cmd generalizing here with
  | skip | draw | save | saveLayer | foreign => rfl
  | seq _ second ihFirst ihSecond => exact (ihSecond _).trans (congrArg (second.after w) (ihFirst here))
  | transform change =>
    exact congrArg (fun space => (⟨⟨space, start.view.origin⟩, here.area.gate w start⟩ : w.Canvas))
      (Frame.space_transform w start.view here.frame change)
  | clip op shape =>
    have narrowed := Area.gate_narrow w here.area here.frame (op.extent shape) start
    cases op <;> exact congrArg (Canvas.mk _) narrowed

/-- `build` adds to a scene what `paint` draws. -/
def World.Builds (build : Builder) (paint : w.Painter) : Prop :=
  ∀ (upright fresh : Bool) (here : Cursor) (below : Scene) (start : w.Canvas) (image : w.Image),
    (upright = true → w.Upright start.view) → w.Fresh fresh start image →
      (build upright fresh here below).paint w start image =
        paint (here.canvas w start) (below.paint w start image)

theorem World.fresh_blank (canvas : w.Canvas) : w.Fresh true canvas w.blank := fun _ _ _ => rfl

theorem LayerPaint.has_area (l : LayerPaint) (frame : Frame) {upright : Bool} (view : w.View)
    (p : w.Point) (isUpright : upright = true → w.upright (frame.space w view) = true) :
    (l.area frame upright).has w view p = l.keeps w (frame.space w view) p := by
  unfold area keeps
  cases l.bounds with
  | none => rfl
  | some box =>
    cases l.ignoresBounds with
    | true => rfl
    | false =>
      refine (Area.has_cons w view p _ []).trans ?_
      cases l.doubtsBounds with
      | true => rfl
      | false =>
        cases upright with
        | false => rfl
        | true =>
          show box.has (w.locate (frame.space w view) p) = (inBounds w box _ p || false)
          rw [inBounds, isUpright rfl]
          cases box.has (w.locate (frame.space w view) p) <;> rfl

theorem LayerPaint.paint_content (l : LayerPaint) {build : Builder} {paint : w.Painter}
    (builds : w.Builds build paint) {upright : Bool} (frame : Frame) {view : w.View}
    (isUpright : upright = true → w.Upright view) :
    (l.content build upright frame).paint w ⟨view, w.everywhere⟩ w.blank = fun p =>
      bif l.keeps w (frame.space w view) p
      then paint ⟨⟨frame.space w view, view.origin⟩, w.everywhere⟩ w.blank p else transparent := by
  funext p
  have body : (build upright true ⟨frame, []⟩ .nil).paint w ⟨view, w.everywhere⟩ w.blank =
      paint ⟨⟨frame.space w view, view.origin⟩, w.everywhere⟩ w.blank :=
    builds upright true ⟨frame, []⟩ .nil ⟨view, w.everywhere⟩ w.blank isUpright (w.fresh_blank _)
  rw [← body, ← has_area w l frame (upright := upright ⊓ frame.isUpright) view p fun h =>
    Frame.upright w view (isUpright (of_both h).left) (of_both h).right]
  refine pick_cases (motive := fun s : Scene => s.paint w ⟨view, w.everywhere⟩ w.blank p = _) _
    (fun h => ?_) fun _ => ?_
  · rw [of_isNil h]
    rfl
  · rw [Scene.paint_putGroup (w.fresh_blank _)]
    exact congrArg (cond _ · transparent) (transparent_srcOver w _)

theorem composite_fadeThen (region : w.Region) (alpha : Num) (filters : List Filter) :
    composite w region (fadeThen alpha filters) = composite w region (.fade alpha :: filters) := by
  unfold composite
  simp only [applyFilters_fadeThen]

theorem composite_join (region : w.Region) (first second : List Filter) (blend : Blend)
    (src : w.Image) :
    composite w region (join first second) blend src =
      composite w region second blend fun p => applyFilters w first (src p) := by
  unfold composite
  simp only [applyFilters_join]

theorem LayerPaint.build_sound (l : LayerPaint) {build : Builder} {paint : w.Painter}
    (builds : w.Builds build paint) : w.Builds (l.build build) (l.restore w paint) := by
  intro upright fresh here below start image isUpright isFresh
  unfold LayerPaint.build restore
  cases l.imageFilter with
  | none =>
    refine (Scene.paint_putGroup isFresh ..).trans ?_
    simp only [Scene.paint, Ink.image, paint_content w l builds _ isUpright, composite_fadeThen]
    rfl
  | color =>
    refine (Scene.paint_putGroup isFresh ..).trans ?_
    simp only [Scene.paint, Ink.image, paint_content w l builds _ isUpright, composite_join,
      composite_fadeThen]
    rfl
  | other =>
    have inside (h : (upright ⊓ here.frame.isUpright) = true) :
        w.Upright ⟨w.enter (here.frame.space w start.view) (here.frame.space w start.view),
          w.enter (here.frame.space w start.view) start.view.origin⟩ :=
      have outside := isUpright (of_both h).left
      have space := Frame.upright w _ outside (of_both h).right
      ⟨w.upright_enter space space, w.upright_enter space outside.right⟩
    refine (Scene.paint_putInk isFresh ..).trans ?_
    simp only [Scene.paint, Ink.image, paint_content w l builds _ inside, composite_fadeThen,
      Frame.space_current]
    rfl

theorem Cmd.build_sound (cmd : Cmd) : w.Builds cmd.build (cmd.paint w) := by
  induction cmd with
  | skip | transform | clip => exact fun _ _ _ _ _ _ _ _ => rfl
  | save _ ih => exact ih
  | saveLayer layer _ ih => exact layer.build_sound w ih
  | seq first second ihFirst ihSecond =>
    intro upright fresh here below start image isUpright isFresh
    refine (ihSecond upright fresh (first.advance here) (first.build upright fresh here below) start image
      isUpright isFresh).trans ?_
    rw [advance_sound, ihFirst _ _ _ _ _ _ isUpright isFresh]
    rfl
  | draw shape how =>
    intro _ _ here below start image _ isFresh
    refine (Scene.paint_putInk isFresh ..).trans ?_
    simp only [Scene.paint, Cmd.paint, composite_fadeThen, Area.gate_narrow]
    cases how.style <;> rfl
  | foreign content body ih =>
    intro _ _ here below start image _ _
    have same : (body.build false false ⟨.current, []⟩ .nil).paint w = body.paint w := by
      funext canvas
      funext image
      rw [ih false false _ _ canvas image (nomatch ·) (nomatch ·), Cursor.canvas_current]
      rfl
    exact congrArg (w.foreign content (here.canvas w start) · (below.paint w start image)) same

end Muskia
