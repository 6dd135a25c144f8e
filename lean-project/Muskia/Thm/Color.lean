import Muskia.Check.Paint
import Muskia.Thm.Area
/-!
# The laws of blends and filters
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] (w : World R) {isOpaque : Bool} {blend : Blend} {filter : Filter}

@[simp] theorem Num.value_zero : (Num.zero.value : R) = 0 := by
  rw [value, show zero.steps = 0 by decide +kernel, Lean.Grind.Ring.intCast_zero, mul_zero]

@[simp] theorem Num.value_one : (Num.one.value : R) = 1 := by
  rw [value, show one.steps = (scale : Nat) by decide +kernel, Lean.Grind.Ring.intCast_natCast]
  exact Scalar.step_scale

attribute [ext] Color

/-- Proves that two colours are equal, by ring arithmetic on each channel. -/
macro "by_channels" : tactic => `(tactic| (ext <;>
  simp only [Blend.composite, Blend.ignoresTransparent, Blend.apply, Filter.apply, porterDuff, Factor.weight,
    Color.scale, Color.plus, Color.dot, Color.transparent, Color.withFullAlpha, ↓reduceIte, Bool.false_eq_true] <;> grind))

@[simp] theorem scale_one (c : Color R) : c.scale 1 = c := by by_channels
@[simp] theorem scale_zero (c : Color R) : c.scale 0 = transparent := by by_channels
@[simp] theorem transparent_scale (k : R) : scale k transparent = transparent := by by_channels
@[simp] theorem scale_scale (k m : R) (c : Color R) : (c.scale m).scale k = c.scale (k * m) := by by_channels

/-! ## Blends -/

def Color.over (src dst : Color R) : Color R := src.plus (dst.scale (1 - src.a))

@[simp] theorem transparent_over (dst : Color R) : transparent.over dst = dst := by rw [over]; by_channels
@[simp] theorem over_transparent (src : Color R) : src.over transparent = src := by rw [over]; by_channels

theorem over_assoc (x y z : Color R) : (x.over y).over z = x.over (y.over z) := by simp only [over]; by_channels
theorem over_opaque (dst : Color R) {src : Color R} (h : src.a = 1) : src.over dst = src := by rw [over]; by_channels

@[simp] theorem Blend.isSrcOver_iff : blend.isSrcOver ↔ blend = .srcOver := by
  obtain ⟨⟨⟩, ⟨⟩⟩ | _ | _ | _ := blend <;> simp [isSrcOver]

@[simp] theorem Blend.composite_srcOver (cover : R) (dst src : Color R) :
    srcOver.composite w isOpaque cover dst src = (src.scale cover).over dst := by rw [over]; by_channels

theorem Blend.composite_neutral (h : blend.ignoresTransparent) (cover : R) (dst src : Color R) :
    blend.composite w isOpaque cover dst src = blend.apply w isOpaque dst (src.scale cover) := by
  rw [composite, if_pos h]

theorem Blend.apply_transparent (h : blend.ignoresTransparent) (dst : Color R) :
    blend.apply w isOpaque dst transparent = dst := by
  unfold ignoresTransparent at h
  split at h <;> first | contradiction | by_channels

@[simp] theorem Blend.composite_zero (dst src : Color R) : blend.composite w isOpaque 0 dst src = dst := by
  cases h : blend.ignoresTransparent
  · rw [composite, h]; generalize blend.apply w isOpaque dst src = c; by_channels
  · rw [composite_neutral w h, scale_zero, apply_transparent w h]

@[simp] theorem Blend.composite_one (dst src : Color R) :
    blend.composite w isOpaque 1 dst src = blend.apply w isOpaque dst src := by
  rw [composite]
  cases blend.ignoresTransparent
  · generalize blend.apply w isOpaque dst src = c; by_channels
  · simp

theorem Blend.transparent_composite (h : blend.copiesOntoTransparent) (cover : R) (src : Color R) :
    blend.composite w false cover transparent src = src.scale cover := by
  obtain ⟨_ | _ | _ | _, _ | _ | _ | _⟩ | _ | _ | _ := blend <;> first | contradiction | by_channels

/-! ## Filters -/

@[simp] theorem solid_alpha (red green blue : Num) : (solid w red green blue).a = 1 := by
  rw [solid]
  split <;> rfl

/-- Every filter commutes with coverage. -/
theorem Filter.apply_scale (filter : Filter) (k : R) (c : Color R) :
    filter.apply w (c.scale k) = (filter.apply w c).scale k := by
  cases filter with
  | matrix content =>
    by_cases zero : k = 0
    · by_channels
    · rw [apply, w.recolor_scale content c zero]; by_channels
  | _ => by_channels

@[simp] theorem Filter.apply_transparent (filter : Filter) : filter.apply w transparent = transparent := by
  simpa using filter.apply_scale w 0 transparent

theorem Filter.apply_opaque (h : filter.keepsOpaque) {c : Color R} (full : c.a = 1) : (filter.apply w c).a = 1 := by
  cases filter <;> simp_all [keepsOpaque, apply, scale, withFullAlpha]

theorem Filter.apply_over (h : filter.isAffine) (src dst : Color R) :
    filter.apply w (src.over dst) = (filter.apply w src).over (filter.apply w dst) := by
  have := solid_alpha w
  cases filter <;> simp [isAffine] at h <;> simp only [over, apply, h, Num.value_one] <;> by_channels

theorem Filter.of_fadesTo {alpha : Num} (h : filter.fadesTo alpha) : filter = .fade alpha := by
  cases filter <;> simp_all [fadesTo]

@[simp] theorem fade_one (c : Color R) : (Filter.fade Num.one).apply w c = c := by simp [Filter.apply]

@[simp] theorem applyFilters_transparent (filters : List Filter) : applyFilters w filters transparent = transparent := by
  induction filters <;> simp_all [applyFilters]

@[simp] theorem applyFilters_append (first second : List Filter) (c : Color R) :
    applyFilters w (first ++ second) c = applyFilters w second (applyFilters w first c) := by
  induction first generalizing c <;> simp_all [applyFilters]

theorem applyFilters_opaque {filters : List Filter} (h : filters.all Filter.keepsOpaque) {c : Color R}
    (full : c.a = 1) : (applyFilters w filters c).a = 1 := by
  induction filters generalizing c with
  | nil => exact full
  | cons _ _ ih =>
    have ⟨keeps, rest⟩ := Bool.and_eq_true_iff.mp h
    exact ih rest (Filter.apply_opaque w keeps full)

end Muskia
