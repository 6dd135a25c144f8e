prelude
import Muskia.Rule.Lemmas
/-!
# Layer bounds
-/

namespace Muskia

open Rule Machine Color

variable {R : Type} [Scalar R] (w : World R)

/-- `SaveLayer l { body }` ⇒ `SaveLayer l with other bounds { body }`, when the new bounds keep the
same part of what `body` touches. The two new hints for Skia may be anything. -/
theorem TightBounds {l : LayerPaint} {body : Cmd} {canvas : w.Canvas} {bounds : Option Rect}
    {foldable : Bool} {doubt : Symbol}
    (sameCut : ∀ p, touches w p body (opened w l canvas) = true →
      LayerPaint.keeps w { l with bounds, foldable, doubt } (opened w l canvas).view.current p =
        l.keeps w (opened w l canvas).view.current p) :
    (Cmd.saveLayer l body).paint w canvas =
      (Cmd.saveLayer { l with bounds, foldable, doubt } body).paint w canvas := by
  funext image
  simp only [Cmd.paint, LayerPaint.restore]
  refine congrArg (fun content => composite w _ _ _ (l.imageFilter.apply w _ content) _) ?_
  funext p
  cases touched : touches w p body (opened w l canvas) with
  | true => exact congrArg (cond · _ _) (sameCut p touched).symm
  | false =>
    have same (a b : Bool) {c : Color R} (h : c = transparent) :
        cond a c transparent = cond b c transparent := by
      cases a <;> cases b <;> simp only [cond, h]
    exact same _ _ (paint_untouched w touched _)

/-- `SaveLayer { body }` ⇒ `SaveLayer box { body }`, when `body` touches nothing outside `box`. This
holds under any matrix, and whether or not Skia honours the box. -/
theorem TightBounds.around {l : LayerPaint} {body : Cmd} {canvas : w.Canvas} {box : Rect}
    {foldable : Bool} {doubt : Symbol} (unbounded : l.bounds = none)
    (contains : ∀ p, touches w p body (opened w l canvas) = true →
      box.has (w.locate (opened w l canvas).view.current p) = true) :
    (Cmd.saveLayer l body).paint w canvas =
      (Cmd.saveLayer { l with bounds := some box, foldable, doubt } body).paint w canvas := by
  refine TightBounds w fun p touched => ?_
  rw [keeps_unbounded w unbounded]
  simp only [LayerPaint.keeps, inBounds, contains p touched]
  cases LayerPaint.ignoresBounds _ <;> rfl

/-- `SaveLayer box { body }` ⇒ `SaveLayer { Clip box; body }`, in an upright space, when Skia is
sure to honour the box. -/
theorem BoundsToClip {l : LayerPaint} {body : Cmd} {canvas : w.Canvas} {box : Rect}
    (bounded : l.bounds = some box) (honoured : l.ignoresBounds = false)
    (sure : l.doubtsBounds = false) (upright : w.upright (opened w l canvas).view.current = true)
    (pointwise : isPointwise body = true) :
    (Cmd.saveLayer l body).paint w canvas =
      (Cmd.saveLayer { l with bounds := none } (.seq (.clip .intersect (.rect box)) body)).paint w
        canvas := by
  funext image
  simp only [Cmd.paint, LayerPaint.restore]
  refine congrArg (fun content => composite w _ _ _ (l.imageFilter.apply w _ content) _) ?_
  funext p
  unfold opened at upright
  refine Eq.trans ?_ (paint_at w pointwise _ _ p).symm
  simp only [LayerPaint.keeps, bounded, honoured, sure, inBounds, upright, Cmd.after, ClipOp.keeps,
    Shape.covers]
  cases box.has (w.locate (l.imageFilter.inside w canvas.view).current p) <;> rfl

end Muskia
