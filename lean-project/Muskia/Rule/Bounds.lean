import Muskia.Rule.Ops
/-!
# Layer bounds
-/

namespace Muskia

open Rule Machine Color

variable {R : Type} [Scalar R] (w : World R)

/-- `SaveLayer l { body }` ⇒ `SaveLayer l with other bounds { body }`, when the new bounds keep the
same part of what `body` touches. The two new hints for Skia may be anything. -/
theorem TightBounds {l : LayerPaint} {body : Cmd} {canvas : w.Canvas} {bounds : Option Rect}
    {foldable : Bool} {boundsKey : Symbol}
    (sameCut : ∀ p, touches w p body (opened w l canvas) = true →
      LayerPaint.keeps w { l with bounds, foldable, boundsKey } (opened w l canvas).view.current p =
        l.keeps w (opened w l canvas).view.current p) :
    (Cmd.saveLayer l body).paint w canvas =
      (Cmd.saveLayer { l with bounds, foldable, boundsKey } body).paint w canvas := by
  funext image
  refine congrArg (fun content => composite w _ _ _ (l.imageFilter.apply w _ content) _) (funext fun p => ?_)
  cases touched : touches w p body (opened w l canvas)
  · have empty := (untouched w p touched).left w.transparent
    simp_all [opened, World.transparent]
  · exact congrArg (cond · _ _) (sameCut p touched).symm

/-- `SaveLayer { body }` ⇒ `SaveLayer box { body }`, when `body` touches nothing outside `box`. This
holds under any matrix, and whether or not Skia honours the box. -/
theorem TightBounds.around {l : LayerPaint} {body : Cmd} {canvas : w.Canvas} {box : Rect}
    {foldable : Bool} {boundsKey : Symbol} (unbounded : l.bounds = none)
    (contains : ∀ p, touches w p body (opened w l canvas) = true →
      box.has (w.locate (opened w l canvas).view.current p) = true) :
    (Cmd.saveLayer l body).paint w canvas =
      (Cmd.saveLayer { l with bounds := some box, foldable, boundsKey } body).paint w canvas :=
  TightBounds w fun p touched => by simp [LayerPaint.keeps, unbounded, inBounds, contains p touched]

/-- `SaveLayer box { body }` ⇒ `SaveLayer { Clip box; body }`, in an upright space, when Skia is
sure to honour the box. -/
theorem BoundsToClip {l : LayerPaint} {body : Cmd} {canvas : w.Canvas} {box : Rect}
    (bounded : l.bounds = some box) (honoured : l.ignoresBounds = false)
    (sure : l.mayIgnoreBounds = false) (upright : w.upright (opened w l canvas).view.current = true)
    (pointwise : isPointwise body = true) :
    (Cmd.saveLayer l body).paint w canvas =
      (Cmd.saveLayer { l with bounds := none } (.seq (.clip .intersect (.rect box)) body)).paint w
        canvas := by
  funext image
  refine congrArg (fun content => composite w _ _ _ (l.imageFilter.apply w _ content) _) (funext fun p => ?_)
  simp only [Cmd.paint, paint_eq_run w p pointwise]
  rw [ops_unclipped w p body (Cmd.after ..)]
  simp_all [LayerPaint.keeps, inBounds, opened, Cmd.after, ClipOp.keeps, Shape.covers, World.everywhere]
  split <;> simp [World.transparent, *]

end Muskia
