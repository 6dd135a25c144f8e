import Muskia.Check.Normalize
import Muskia.Thm.Rewrite
/-!
# A normal form means what its commands mean
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] (w : World R)

noncomputable def CanvasState.canvas (here : CanvasState) (start : w.Canvas) : w.Canvas :=
  ⟨⟨here.frame.space w start.view, start.view.origin⟩, here.area.clip w start⟩

@[simp] theorem Area.clip_nil (canvas : w.Canvas) : Area.clip w [] canvas = canvas.clip :=
  funext fun _ => Bool.and_true _

theorem Area.clip_narrow (area : Area) (frame : Frame) (extent : Extent) (canvas : w.Canvas) :
    (area.narrow frame extent).clip w canvas =
      fun p => area.clip w canvas p && extent.has w (frame.space w canvas.view) p :=
  funext fun _ => by simp [clip, Bool.and_assoc]

theorem Cmd.advance_sound (cmd : Cmd) (here : CanvasState) (start : w.Canvas) :
    (cmd.advance here).canvas w start = cmd.after w (here.canvas w start) := by
  induction cmd generalizing here with
  | seq _ second ihFirst ihSecond => exact (ihSecond _).trans (congrArg (second.after w) (ihFirst here))
  | transform => simp [advance, CanvasState.canvas, after, Frame.space_transform]
  | clip op shape =>
    have narrowed := Area.clip_narrow w here.area here.frame (op.extent shape) start
    cases op <;> exact congrArg (Canvas.mk _) narrowed
  | _ => rfl

/-- `build` adds to a scene what `paint` draws. -/
def World.Builds (build : Builder) (paint : w.Painter) : Prop :=
  ∀ (upright onTransparent : Bool) (here : CanvasState) (below : Scene) (start : w.Canvas) (image : w.Image),
    (upright → w.Upright start.view) → w.OnTransparent onTransparent start image →
      (build upright onTransparent here below).paint w start image =
        paint (here.canvas w start) (below.paint w start image)

theorem LayerPaint.has_area (l : LayerPaint) (frame : Frame) {upright : Bool} (view : w.View)
    (p : w.Point) (isUpright : upright → w.upright (frame.space w view)) :
    (l.area frame upright).has w view p = l.keeps w (frame.space w view) p := by
  simp only [area, keeps, pick_eq]
  repeat' split
  all_goals simp_all [Limit.has, Extent.has, Shape.covers, inBounds]

theorem LayerPaint.paint_content (l : LayerPaint) {build : Builder} {paint : w.Painter}
    (builds : w.Builds build paint) {upright : Bool} (frame : Frame) {view : w.View}
    (isUpright : upright → w.Upright view) :
    (l.content build upright frame).paint w ⟨view, w.everywhere⟩ w.transparent = fun p =>
      bif l.keeps w (frame.space w view) p
      then paint ⟨⟨frame.space w view, view.origin⟩, w.everywhere⟩ w.transparent p else transparent := by
  funext p
  have empty : w.OnTransparent true ⟨view, w.everywhere⟩ w.transparent := fun _ _ _ => rfl
  have body : _ = paint ⟨⟨frame.space w view, view.origin⟩, w.everywhere⟩ w.transparent :=
    builds upright true ⟨frame, []⟩ .nil _ _ isUpright empty
  rw [← body, ← has_area w l frame (upright := upright ⊓ frame.isUpright) view p (by grind [Frame.upright])]
  simp only [content, pick_eq, isNil_iff]
  split
  · simp only [*, Area.has_nil, cond]
  · rw [Scene.paint_putGroup empty]
    exact congrArg (cond _ · transparent) (transparent_srcOver w _)

theorem LayerPaint.build_sound (l : LayerPaint) {build : Builder} {paint : w.Painter}
    (builds : w.Builds build paint) : w.Builds (l.build build) (l.restore w paint) := by
  intro upright _ here below start image isUpright claimed
  have inside (h : upright ⊓ here.frame.isUpright) :
      w.Upright ⟨w.enter (here.frame.space w start.view) (here.frame.space w start.view),
        w.enter (here.frame.space w start.view) start.view.origin⟩ := by
    grind [Frame.upright, World.Upright, w.upright_enter]
  unfold LayerPaint.build restore
  cases l.imageFilter <;> funext p <;>
    simp only [Scene.paint_putGroup claimed, Scene.paint_putSource claimed, Scene.paint, Source.image,
      paint_content w l builds _ isUpright, paint_content w l builds _ inside, composite, join_eq,
      applyFilters_append, applyFilters_fadeThen, Frame.space_current] <;> rfl

theorem Cmd.build_sound (cmd : Cmd) : w.Builds cmd.build (cmd.paint w) := by
  induction cmd with
  | skip | transform | clip => exact fun _ _ _ _ _ _ _ _ => rfl
  | save _ ih => exact ih
  | saveLayer layer _ ih => exact layer.build_sound w ih
  | seq first second ihFirst ihSecond =>
    intro _ _ here below start image isUpright claimed
    refine (ihSecond _ _ (first.advance here) (first.build _ _ here below) start image isUpright claimed).trans ?_
    rw [advance_sound, ihFirst _ _ _ _ _ _ isUpright claimed, paint]
  | draw shape how =>
    intro _ _ here below start image _ claimed
    refine (Scene.paint_putSource claimed ..).trans (funext fun p => ?_)
    simp only [Scene.paint, Cmd.paint, composite, applyFilters_fadeThen, Area.clip_narrow]
    cases how.style <;> rfl
  | foreign content body ih =>
    intro _ _ here below start image _ _
    refine congrArg (w.foreign content (here.canvas w start) · _) (funext fun canvas => funext fun image => ?_)
    refine (ih false false _ _ canvas image nofun nofun).trans ?_
    simp [CanvasState.canvas, Scene.paint]

end Muskia
