prelude
import Muskia.Rule.Lemmas
/-!
# When a Restore can be done draw by draw

The lemmas behind the rules of `Fold.lean`.
-/

namespace Muskia.Rule

open Color

variable {R : Type} [Scalar R] {w : World R} {filters : List Filter} {blend : Blend}

theorem Carries.after {a b : Cmd} (h : Carries w filters blend a b) (canvas : w.Canvas) :
    b.after w canvas = a.after w canvas := by
  induction h generalizing canvas with
  | seq _ _ first second => simp only [Cmd.after, first, second]
  | _ => rfl

theorem Carries.pointwise {a b : Cmd} (h : Carries w filters blend a b) :
    isPointwise a = true ∧ isPointwise b = true := by
  induction h with
  | idle idle => exact ⟨pointwise_of_every idle, pointwise_of_every idle⟩
  | seq _ _ first second => exact ⟨both first.left second.left, both first.right second.right⟩
  | save _ body => exact body
  | draw | layer => exact ⟨rfl, rfl⟩

variable (w filters blend) in
/-- At each seam of the commands, finishing both sides together is finishing one, then the other. -/
def Splits : Cmd → w.Canvas → Prop
  | .seq a b, canvas => Splits a canvas ∧ Splits b (a.after w canvas) ∧ ∀ p dst,
    blend.apply w dst (applyFilters w filters ((Cmd.seq a b).paint w canvas w.blank p)) =
      blend.apply w (blend.apply w dst (applyFilters w filters (a.paint w canvas w.blank p)))
        (applyFilters w filters (b.paint w (a.after w canvas) w.blank p))
  | .save body, canvas => Splits body canvas
  | _, _ => True

theorem Carries.paint {a b : Cmd} (h : Carries w filters blend a b)
    (quiet : ∀ dst, blend.apply w dst (applyFilters w filters transparent) = dst)
    {canvas : w.Canvas} (splits : Splits w filters blend a canvas) (image : w.Image) (p : w.Point) :
    b.paint w canvas image p =
      blend.apply w (image p) (applyFilters w filters (a.paint w canvas w.blank p)) := by
  have one (inside : Bool) (d s : Color R) :
      (bif inside then blend.apply w d (applyFilters w filters s) else d) =
        blend.apply w d (applyFilters w filters (bif inside then s else transparent)) := by
    cases inside <;> simp only [cond, quiet]
  induction h generalizing canvas image with
  | idle idle => simp only [paint_idle w idle, World.blank, quiet]
  | seq left _ first second =>
    rw [splits.right.right, ← first splits.left, ← second splits.right.left, ← left.after]
    rfl
  | save _ body => exact body splits _
  | draw copies style blends color =>
    simp only [draw_at, touches, style, blends, color, World.blank, Blend.transparent_apply w copies]
    exact one _ _ _
  | layer copies effect bounds blends color =>
    simp only [Cmd.paint, LayerPaint.restore, composite, effect, bounds, blends, color]
    simp only [World.blank, Blend.transparent_apply w copies]
    exact one _ _ _

theorem splits_of_noOverlap {c : Cmd} {canvas : w.Canvas} (apart : NoOverlap w c canvas)
    (pointwise : isPointwise c = true)
    (quiet : ∀ dst, blend.apply w dst (applyFilters w filters transparent) = dst) :
    Splits w filters blend c canvas := by
  induction c generalizing canvas with
  | seq a b first second =>
    have ⟨left, right⟩ := and_parts pointwise
    refine ⟨first apart.left left, second apart.right.left right, fun p dst => ?_⟩
    simp only [Cmd.paint]
    cases apart.right.right p with
    | inl untouched =>
      rw [paint_congr w right rfl rfl (paint_untouched w untouched w.blank)]
      simp only [paint_untouched w untouched, World.blank, quiet]
    | inr untouched => simp only [paint_untouched w untouched, World.blank, quiet]
  | save _ body => exact body apart pointwise
  | _ => exact trivial

/-- `Good` describes the colours over which the filters distribute. -/
theorem splits_of_srcOver {onDraw : Paint → Bool} {onLayer : LayerPaint → Bool} {c : Cmd}
    (Good : Color R → Prop) (passes : every onDraw onLayer c = true) (over : onlySrcOver c = true)
    (good : ∀ c canvas p, every onDraw onLayer c = true → Good (c.paint w canvas w.blank p))
    (distributes : ∀ x y, Good y → applyFilters w filters (Blend.srcOver.apply w x y) =
      Blend.srcOver.apply w (applyFilters w filters x) (applyFilters w filters y))
    (canvas : w.Canvas) : Splits w filters .srcOver c canvas := by
  induction c generalizing canvas with
  | seq a b first second =>
    have ⟨left, right⟩ := and_parts passes
    refine ⟨first left (and_parts over).left _, second right (and_parts over).right _, ?_⟩
    intro p dst
    simp only [Cmd.paint]
    rw [paint_srcOver w (and_parts over).right, distributes _ _ (good b _ p right), srcOver_assoc]
  | save _ body => exact body passes over _
  | _ => exact trivial

theorem quiet_restore {l : LayerPaint} (quiet : isQuiet l = true) (dst : Color R) :
    l.blend.apply w dst (applyFilters w (stages l) transparent) = dst := by
  have ⟨erases, ignores⟩ := and_parts (and_parts quiet).right
  rw [applyFilters_transparent w erases, Blend.apply_transparent w ignores]

theorem fold_of_splits {l : LayerPaint} {body folded : Cmd} {canvas : w.Canvas}
    (quiet : isQuiet l = true) (unbounded : l.bounds = none)
    (carries : Carries w (stages l) l.blend body folded)
    (splits : Splits w (stages l) l.blend body ⟨canvas.view, w.everywhere⟩) :
    (Cmd.saveLayer l body).paint w canvas = (Cmd.save folded).paint w canvas := by
  funext image
  funext p
  refine Eq.trans ?_ (paint_at w carries.pointwise.right canvas image p).symm
  rw [layer_at w (and_parts quiet).left, keeps_unbounded w unbounded,
    carries.paint (quiet_restore quiet) splits]
  rfl

/-- Opaque SrcOver draws leave each point opaque, or as it was. -/
theorem opaque_or_untouched {c : Cmd}
    (h : every (fun paint => isSrcOver paint.blend && isOpaque paint) (fun _ => false) c = true)
    (canvas : w.Canvas) (image : w.Image) (p : w.Point) :
    (c.paint w canvas image p).a = Scalar.one ∨ c.paint w canvas image p = image p := by
  induction c generalizing canvas image with
  | skip | transform | clip => exact .inr rfl
  | seq a _ first second =>
    cases second (and_parts h).right (a.after w canvas) (a.paint w canvas image) with
    | inl full => exact .inl full
    | inr same => simp only [Cmd.paint, same]; exact first (and_parts h).left _ _
  | save _ body => exact body h _ _
  | draw shape paint =>
    have full := source_opaque w (and_parts h).right canvas.view.current p
    rw [draw_at, eq_srcOver (and_parts h).left, srcOver_opaque w _ full]
    cases touches w p (.draw shape paint) canvas with
    | false => exact .inr rfl
    | true => exact .inl full
  | saveLayer | foreign => exact Bool.noConfusion h

end Muskia.Rule
