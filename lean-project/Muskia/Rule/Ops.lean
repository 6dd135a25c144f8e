import Muskia.Rule.Conditions
import Muskia.Thm.Point
/-!
# What commands do to one point

This reduces a statement about commands to the theorems of `Thm/Point.lean`.
-/

namespace Muskia.Rule

noncomputable section

open Color

variable {R : Type} [Scalar R] (w : World R) (p : w.Point) {c body : Cmd} {l : LayerPaint}

/-- The colour that a Restore hands to its blend. -/
def layerColor (l : LayerPaint) (body : Cmd) (view : w.View) : Color R :=
  let inside := l.imageFilter.inside w view
  applyFilters w (.fade l.alpha :: l.filters) <| l.imageFilter.apply w view.current (fun p =>
    bif l.keeps w inside.current p then body.paint w ⟨inside, w.everywhere⟩ w.transparent p else transparent) p

def ops : Cmd → w.Canvas → List (Op R)
  | .seq first second, m => ops first m ++ ops second (first.after w m)
  | .save body, m => ops body m
  | .draw shape paint, m =>
    if touches w p (.draw shape paint) m then [⟨paint.blend, source w paint m.view.current p⟩] else []
  | .saveLayer l body, m =>
    if touches w p (.saveLayer l body) m then [⟨l.blend, layerColor w p l body m.view⟩] else []
  | _, _ => []

theorem layer_at (m : w.Canvas) (image : w.Image) : (Cmd.saveLayer l body).paint w m image p =
    bif m.clip p then l.blend.apply w (image p) (layerColor w p l body m.view) else image p := rfl

theorem layerColor_pixels (h : filtersPixels l) (view : w.View) : layerColor w p l body view =
    applyFilters w (stages l) (bif l.keeps w view.current p
      then body.paint w ⟨view, w.everywhere⟩ w.transparent p else transparent) := by
  cases effect : l.imageFilter <;>
    simp_all [layerColor, stages, filtersPixels, ImageFilter.apply, ImageFilter.inside]

/-- An untouched point keeps its colour, and a layer has only transparency for it. -/
theorem untouched {m : w.Canvas} (h : touches w p c m = false) :
    (∀ image, c.paint w m image p = image p) ∧ ops w p c m = [] ∧
      ∀ l body, c = .saveLayer l body → m.clip p → layerColor w p l body m.view = transparent := by
  induction c generalizing m with
  | saveLayer l body ih =>
    suffices m.clip p → l.blend.ignoresTransparent ∧ layerColor w p l body m.view = transparent by
      cases clip : m.clip p <;> simp_all [layer_at, ops, Blend.apply_transparent]
    intro clip
    simp [touches, clip, ignoresTransparent] at h
    obtain ⟨⟨pixels, keeps, ignores⟩, outside⟩ := h
    rw [layerColor_pixels w p pixels]
    cases kept : l.keeps w m.view.current p <;>
      simp_all [applyFilters_transparent, World.transparent]
  | draw => simp only [ops, h]; simp only [touches] at h; simp [Cmd.paint, composite, h]
  | _ => simp_all [touches, Cmd.paint, ops]

theorem paint_eq_run {onDraw onLayer} (h : allItems onDraw onLayer c) (m : w.Canvas) (image : w.Image) :
    c.paint w m image p = Op.run w (ops w p c m) (image p) := by
  induction c generalizing m image with
  | draw => simp only [Cmd.paint, composite, ops, touches, cond_eq_ite]; split <;> simp [source, *]
  | saveLayer l body =>
    cases touched : touches w p (.saveLayer l body) m
    · simp [untouched w p touched]
    · simp [ops, touched, layer_at, (Bool.and_eq_true_iff.mp touched).left]
  | _ => simp_all [allItems, Cmd.paint, ops]

/-- A further clip only chooses between the ops and none. -/
theorem clipped (c : Cmd) {m n : w.Canvas} {inside : Bool} (view : m.view = n.view)
    (clip : m.clip p = (inside && n.clip p)) :
    ((c.after w m).view = (c.after w n).view ∧ (c.after w m).clip p = (inside && (c.after w n).clip p)) ∧
      ops w p c m = if inside then ops w p c n else [] := by
  induction c generalizing m n with
  | seq _ _ first second =>
    have ⟨⟨view, clip⟩, left⟩ := first view clip
    exact (second view clip).imp id fun right => by cases inside <;> simp [ops, left, right]
  | save _ body => exact ⟨⟨view, clip⟩, (body view clip).right⟩
  | _ => cases inside <;> simp [ops, touches, Cmd.after, view, clip]

theorem ops_unclipped (c : Cmd) (m : w.Canvas) :
    ops w p c m = if m.clip p then ops w p c ⟨m.view, w.everywhere⟩ else [] :=
  (clipped w p c (m := m) (n := ⟨m.view, w.everywhere⟩) rfl (Bool.and_true _).symm).right

/-- What holds of each draw and layer holds of their ops. -/
theorem all_ops {onDraw onLayer} {holds : Op R → Prop} (h : allItems onDraw onLayer c)
    (draws : ∀ paint space, onDraw paint → holds ⟨paint.blend, source w paint space p⟩)
    (layers : ∀ l src, onLayer l → holds ⟨l.blend, src⟩) (m : w.Canvas) : ∀ op ∈ ops w p c m, holds op := by
  induction c generalizing m <;> grind [allItems, ops]

theorem idle (h : paintsNothing c) (m : w.Canvas) : (∀ p, touches w p c m = false) ∧ NoOverlap w c m := by
  induction c generalizing m <;> simp_all [allItems, touches, NoOverlap]

theorem ops_noOverlap {m : w.Canvas} (h : NoOverlap w c m) : (ops w p c m).length ≤ 1 := by
  induction c generalizing m with
  | seq _ _ first second =>
    rcases h.2.2 p with away | away <;> simp [ops, untouched w p away, first h.1, second h.2.1]
  | _ => grind [ops, NoOverlap]

theorem source_opaque {paint : Paint} (h : isOpaque paint) (space : w.Space) : (source w paint space p).a = 1 :=
  have ⟨shader, filters⟩ := Bool.and_eq_true_iff.mp h
  applyFilters_opaque w filters (Shader.color_opaque w shader space p)

theorem Carries.sound {w : World R} {filters blend} {a b : Cmd} (h : Carries w filters blend a b)
    (keeps : allKeepTransparent filters) (ignores : blend.ignoresTransparent) :
    allItems (·.blend.copiesOntoTransparent) (·.blend.copiesOntoTransparent) a ∧ ∀ m, b.after w m = a.after w m ∧
      ∀ image p, b.paint w m image p = Op.run w ((ops w p a m).map (Op.under w filters blend)) (image p) := by
  induction h with
  | @idle c h =>
    refine ⟨by induction c <;> simp_all [allItems], fun m => ⟨rfl, fun image p => ?_⟩⟩
    simp [untouched w p ((Rule.idle w h m).left p)]
  | seq | save => simp_all [allItems, Cmd.after, Cmd.paint, ops]
  | @draw shape old new copies style blends color =>
    refine ⟨copies, fun m => ⟨rfl, fun image p => ?_⟩⟩
    rw [paint_eq_run w p (onDraw := fun _ => true) (onLayer := fun _ => true) rfl]
    have same : touches w p (.draw shape new) m = touches w p (.draw shape old) m := by simp only [touches, style]
    simp only [ops, same]
    split <;> simp [Op.under, blends, color]
  | @layer body old new copies effect bounds blends color =>
    refine ⟨copies, fun m => ⟨rfl, fun image p => ?_⟩⟩
    have same : layerColor w p new body m.view = applyFilters w filters (layerColor w p old body m.view) := by
      simp only [layerColor, effect, bounds, color]
    cases touched : touches w p (.saveLayer old body) m
    · have empty := (untouched w p touched).2.2 _ _ rfl
      cases clip : m.clip p <;> simp_all [layer_at, ops, applyFilters_transparent, Blend.apply_transparent]
    · simp [ops, touched, layer_at, (Bool.and_eq_true_iff.mp touched).left, Op.under, blends, same]

/-- A layer without bounds, at one point. -/
theorem unbounded_at {onDraw onLayer} (pixels : filtersPixels l) (unbounded : l.bounds = none)
    (h : allItems onDraw onLayer body) (m : w.Canvas) (image : w.Image) :
    (Cmd.saveLayer l body).paint w m image p = bif m.clip p then l.blend.apply w (image p)
      (applyFilters w (stages l) (Op.run w (ops w p body ⟨m.view, w.everywhere⟩) transparent)) else image p := by
  simp [layer_at, layerColor_pixels w p pixels, LayerPaint.keeps, unbounded, paint_eq_run w p h, World.transparent]

theorem Unfiltered.stages (h : Unfiltered l) : filtersPixels l ∧ ∀ c, applyFilters w (stages l) c = c := by
  simp [filtersPixels, Rule.stages, h.imageFilter, h.alpha, h.filters, applyFilters]

end

end Muskia.Rule
