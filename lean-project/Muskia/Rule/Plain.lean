prelude
import Muskia.Rule.Bounds
/-!
# Layers that do nothing
-/

namespace Muskia

open Rule Color

variable {R : Type} [Scalar R] (w : World R)

/-- `SaveLayer SrcOver { body }` ⇒ `Save { body }`, when every draw and layer of `body` blends with
SrcOver. -/
theorem SrcOverLayer {l : LayerPaint} {body : Cmd} (unfiltered : Unfiltered l)
    (blend : l.blend = .srcOver) (unbounded : l.bounds = none) (over : onlySrcOver body = true)
    (canvas : w.Canvas) : (Cmd.saveLayer l body).paint w canvas = (Cmd.save body).paint w canvas := by
  funext image
  funext p
  refine Eq.trans ?_ (paint_at w (pointwise_of_every over) canvas image p).symm
  rw [layer_at w unfiltered.pixels, unfiltered.stages, keeps_unbounded w unbounded, blend,
    paint_srcOver w over _ image]
  rfl

/-- `SaveLayer SrcOver box { body }` ⇒ `Save { Clip box; body }`, in an upright space. -/
theorem SrcOverLayer.bounded {l : LayerPaint} {body : Cmd} {box : Rect} {canvas : w.Canvas}
    (unfiltered : Unfiltered l) (blend : l.blend = .srcOver) (bounded : l.bounds = some box)
    (kept : l.foldable = false) (upright : w.upright canvas.view.current = true)
    (over : onlySrcOver body = true) :
    (Cmd.saveLayer l body).paint w canvas =
      (Cmd.save (.seq (.clip .intersect (.rect box)) body)).paint w canvas := by
  have ⟨effect, alpha, filters⟩ := unfiltered
  refine (BoundsToClip w bounded ?_ ?_ ?_ (pointwise_of_every over)).trans
    (SrcOverLayer w (l := { l with bounds := none }) ⟨effect, alpha, filters⟩ blend rfl ?_ canvas)
  · simp only [LayerPaint.ignoresBounds, effect, blend]; rfl
  · simp only [LayerPaint.doubtsBounds, kept, effect, filters]; rfl
  · simp only [Machine.opened, effect]; exact upright
  · exact over

/-- `SaveLayer l { body }` ⇒ nothing, when `body` paints nothing and the Restore leaves
transparency without effect. -/
theorem EmptyLayer {l : LayerPaint} {body : Cmd} (quiet : isQuiet l = true)
    (empty : paintsNothing body = true) (canvas : w.Canvas) :
    (Cmd.saveLayer l body).paint w canvas = Cmd.skip.paint w canvas := by
  funext image
  funext p
  apply paint_untouched
  simp only [touches, quiet, touches_idle w empty]
  cases canvas.clip p <;> cases l.keeps w _ p <;> rfl

/-- `SaveLayer { body }` ⇒ `Save { body }`, with only transparency below. The draws and layers of
`body` may blend in any way. -/
theorem EmptyBackdrop {l : LayerPaint} {body : Cmd} {canvas : w.Canvas} {image : w.Image}
    (clear : ClearBelow w canvas image) (unfiltered : Unfiltered l)
    (copies : l.blend.copiesOntoTransparent = true) (unbounded : l.bounds = none)
    (pointwise : isPointwise body = true) :
    (Cmd.saveLayer l body).paint w canvas image = (Cmd.save body).paint w canvas image := by
  funext p
  rw [layer_at w unfiltered.pixels, unfiltered.stages, keeps_unbounded w unbounded]
  cases clip : canvas.clip p with
  | false => exact (paint_clipped w pointwise clip image).symm
  | true =>
    rw [clear p clip, Blend.transparent_apply w copies]
    exact paint_congr w pointwise rfl clip.symm (clear p clip).symm

/-- `SaveLayer blend { body }` ⇒ `SaveLayer SrcOver { body }`, with only transparency below. Bounds
that Skia ignored under the old blend have to go first, by `TightBounds`. -/
theorem EmptyBackdrop.blend {l : LayerPaint} {body : Cmd} {canvas : w.Canvas} {image : w.Image}
    (clear : ClearBelow w canvas image) (copies : l.blend.copiesOntoTransparent = true)
    (bounds : l.bounds = none ∨ l.blend.ignoresTransparent = true) :
    (Cmd.saveLayer l body).paint w canvas image =
      (Cmd.saveLayer { l with blend := .srcOver } body).paint w canvas image := by
  have keeps (space : w.Space) (p : w.Point) :
      LayerPaint.keeps w { l with blend := .srcOver } space p = l.keeps w space p := by
    cases bounds with
    | inl h | inr h => simp only [LayerPaint.keeps, LayerPaint.ignoresBounds, h]; try rfl
  funext p
  simp only [Cmd.paint, LayerPaint.restore, composite, keeps]
  cases clip : canvas.clip p with
  | false => rfl
  | true => rw [clear p clip, Blend.transparent_apply w copies, transparent_srcOver]

/-- A transparent Src draw over the whole clip, as Chromium's pictures begin, leaves only
transparency below what follows. -/
theorem EmptyBackdrop.cleared (shader : Shader) (canvas : w.Canvas) (image : w.Image) :
    ClearBelow w canvas
      ((Cmd.draw .everywhere ⟨.fill, shader, Num.zero, [], .src⟩).paint w canvas image) := by
  intro p clip
  simp only [Cmd.paint, composite, clip, applyFilters, Filter.apply, Num.value_zero]
  by_channels
  rfl

end Muskia
