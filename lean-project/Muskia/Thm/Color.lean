import Muskia.Check.Paint
import Muskia.Thm.Scalar
/-!
# The laws of blends and filters
-/

namespace Muskia

open Scalar Color

variable {R : Type} [Scalar R] (w : World R)

attribute [ext] Color

/-- Proves that two colours are equal, by ring arithmetic on each channel. -/
macro "by_channels" : tactic => `(tactic| (ext <;>
  simp only [Blend.apply, porterDuff, Factor.weight, Color.scale, Color.plus, Color.transparent] <;> grind))

@[simp] theorem Blend.isSrcOver_iff {blend : Blend} : blend.isSrcOver ↔ blend = .srcOver := same_iff

theorem Blend.apply_transparent {blend : Blend} (h : blend.ignoresTransparent) (dst : Color R) :
    blend.apply w dst transparent = dst := by
  unfold ignoresTransparent at h
  split at h <;> first | contradiction | by_channels

theorem Blend.transparent_apply {blend : Blend} (h : blend.copiesOntoTransparent) (src : Color R) :
    blend.apply w transparent src = src := by
  unfold copiesOntoTransparent at h
  split at h <;> first | contradiction | by_channels

@[simp] theorem srcOver_transparent (dst : Color R) : Blend.srcOver.apply w dst transparent = dst :=
  Blend.apply_transparent w rfl dst

@[simp] theorem transparent_srcOver (src : Color R) : Blend.srcOver.apply w transparent src = src :=
  Blend.transparent_apply w rfl src

theorem srcOver_assoc (x y z : Color R) :
    Blend.srcOver.apply w (Blend.srcOver.apply w x y) z =
      Blend.srcOver.apply w x (Blend.srcOver.apply w y z) := by by_channels

theorem srcOver_opaque (dst : Color R) {src : Color R} (h : src.a = 1) :
    Blend.srcOver.apply w dst src = src := by by_channels

@[simp] theorem fade_one (c : Color R) : (Filter.fade Num.one).apply w c = c := by
  simp only [Filter.apply, Num.value_one]
  by_channels

/-- The luminance of a grey is its level. -/
theorem luma_grey (alpha : R) {level : R} (low : le 0 level) (high : le level 1) :
    Filter.luma.apply w ⟨alpha, level, level, level⟩ = ⟨level, 0, 0, 0⟩ := by
  have sum (r g : R) : r * level + g * level + (1 - (r + g)) * level = level := by grind
  simp [Filter.apply, sum, saturate, low, high]

theorem applyFilters_transparent {filters : List Filter} (h : allKeepTransparent filters) :
    applyFilters w filters transparent = transparent := by
  induction filters with
  | nil => rfl
  | cons filter rest ih =>
    simp only [allKeepTransparent, Bool.and_eq_true] at h
    suffices filter.apply w transparent = transparent by rw [applyFilters, this, ih h.right]
    cases filter with
    | luma => exact luma_grey w 0 (le_refl _) zero_le_one
    | _ => simp_all [Filter.apply, Filter.keepsTransparent] <;> by_channels

theorem applyFilters_opaque {filters : List Filter} (h : filters.all Filter.keepsOpaque) {c : Color R}
    (full : c.a = 1) : (applyFilters w filters c).a = 1 := by
  induction filters generalizing c with
  | nil => exact full
  | cons filter _ ih =>
    rw [List.all_cons, Bool.and_eq_true] at h
    have ⟨keeps, rest⟩ := h
    apply ih rest
    cases filter <;> simp_all [Filter.keepsOpaque, Filter.apply, scale, withFullAlpha] <;> grind

@[simp] theorem applyFilters_append (first second : List Filter) (c : Color R) :
    applyFilters w (first ++ second) c = applyFilters w second (applyFilters w first c) := by
  induction first generalizing c <;> simp_all [applyFilters]

theorem Shader.color_opaque {shader : Shader} (h : shader.isOpaque) (space : w.Space) (p : w.Point) :
    (shader.color w space p).a = 1 := by
  cases shader <;> simp_all [isOpaque, color, withFullAlpha]

end Muskia
