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
  funext image p
  have ⟨pixels, plain⟩ := unfiltered.stages w
  have srcOver := all_ops w p (holds := (·.blend = .srcOver)) over (by simp) (by simp) ⟨canvas.view, w.everywhere⟩
  have folds := Op.folds_plain (w := w) srcOver (image p)
  rw [List.map_congr_left (g := id) fun ⟨_, _⟩ member => by cases srcOver _ member; rfl, List.map_id] at folds
  rw [unbounded_at w p pixels unbounded over, Cmd.paint, paint_eq_run w p over, ops_unclipped w p body canvas, plain, blend]
  cases canvas.clip p <;> first | rfl | exact folds.symm

/-- `SaveLayer SrcOver box { body }` ⇒ `Save { Clip box; body }`, in an upright space. -/
theorem SrcOverLayer.bounded {l : LayerPaint} {body : Cmd} {box : Rect} {canvas : w.Canvas}
    (unfiltered : Unfiltered l) (blend : l.blend = .srcOver) (bounded : l.bounds = some box)
    (kept : l.foldable = false) (upright : w.upright canvas.view.current = true)
    (over : onlySrcOver body = true) :
    (Cmd.saveLayer l body).paint w canvas =
      (Cmd.save (.seq (.clip .intersect (.rect box)) body)).paint w canvas := by
  have ⟨effect, alpha, filters⟩ := unfiltered
  refine (BoundsToClip w bounded ?_ ?_ ?_ (by clear kept; induction body <;> simp_all [allItems])).trans
    (SrcOverLayer w (l := { l with bounds := none }) (body := .seq (.clip .intersect (.rect box)) body) ⟨effect, alpha, filters⟩ blend rfl over canvas)
  · simp only [LayerPaint.ignoresBounds, effect, blend]; rfl
  · simp only [LayerPaint.mayIgnoreBounds, kept, effect, filters]; rfl
  · simp only [Machine.opened, effect]; exact upright

/-- `SaveLayer l { body }` ⇒ nothing, when `body` paints nothing and the Restore leaves
transparency without effect. -/
theorem EmptyLayer {l : LayerPaint} {body : Cmd} (ignores : ignoresTransparent l = true)
    (empty : paintsNothing body = true) (canvas : w.Canvas) :
    (Cmd.saveLayer l body).paint w canvas = Cmd.skip.paint w canvas :=
  funext fun image => funext fun p => (untouched w p (by simp [touches, ignores, (idle w empty _).left])).left image

/-- `SaveLayer { body }` ⇒ `Save { body }`, with only transparency below. The draws and layers of
`body` may blend in any way. -/
theorem EmptyBackdrop {l : LayerPaint} {body : Cmd} {canvas : w.Canvas} {image : w.Image}
    (clear : OnTransparent w canvas image) (unfiltered : Unfiltered l)
    (copies : l.blend.copiesOntoTransparent = true) (unbounded : l.bounds = none)
    (pointwise : isPointwise body = true) :
    (Cmd.saveLayer l body).paint w canvas image = (Cmd.save body).paint w canvas image := by
  funext p
  have ⟨pixels, plain⟩ := unfiltered.stages w
  rw [unbounded_at w p pixels unbounded pointwise, Cmd.paint, paint_eq_run w p pointwise, ops_unclipped w p body canvas]
  by_cases clip : canvas.clip p <;> simp [clip, clear p, plain, Blend.transparent_apply w copies]

/-- `SaveLayer blend { body }` ⇒ `SaveLayer SrcOver { body }`, with only transparency below. Bounds
that Skia ignored under the old blend have to go first, by `TightBounds`. -/
theorem EmptyBackdrop.blend {l : LayerPaint} {body : Cmd} {canvas : w.Canvas} {image : w.Image}
    (clear : OnTransparent w canvas image) (copies : l.blend.copiesOntoTransparent = true)
    (bounds : l.bounds = none ∨ l.blend.ignoresTransparent = true) :
    (Cmd.saveLayer l body).paint w canvas image =
      (Cmd.saveLayer { l with blend := .srcOver } body).paint w canvas image := by
  have keeps : LayerPaint.keeps w { l with blend := .srcOver } = l.keeps w := by
    funext _ _
    rcases bounds with h | h <;> simp only [LayerPaint.keeps, LayerPaint.ignoresBounds, h] <;> rfl
  funext p
  by_cases clip : canvas.clip p <;> simp [layer_at, layerColor, keeps, clip, clear p, Blend.transparent_apply w copies]

/-- A transparent Src draw over the whole clip, as Chromium's pictures begin, leaves only
transparency below what follows. -/
theorem EmptyBackdrop.cleared (shader : Shader) (canvas : w.Canvas) (image : w.Image) :
    OnTransparent w canvas
      ((Cmd.draw .everywhere ⟨.fill, shader, Num.zero, [], .src⟩).paint w canvas image) := by
  intro p clip
  simp [Cmd.paint, composite, clip, applyFilters, Filter.apply, Style.covers, Shape.covers]
  by_channels

end Muskia
