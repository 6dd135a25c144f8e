prelude
import Muskia.Spec.Denote
import Muskia.Thm.Scalar
/-!
# The laws of blends and filters
-/

namespace Muskia

open Scalar Color

variable {R : Type} [Scalar R] (w : World R)

macro "open_blend" : tactic => `(tactic| try simp only [Blend.apply, porterDuff, Factor.weight])

/-- Opens the colour operations and drops each zero and one. -/
macro "by_channels" : tactic =>
  `(tactic| (open_blend; simp only [Color.scale, Color.plus, Color.transparent, unit_laws]))

theorem and_parts {a b : Bool} (h : (a && b) = true) : a = true ∧ b = true :=
  (Bool.and_eq_true a b).mp h

/-! ## Blends -/

theorem Blend.apply_transparent {blend : Blend} (h : blend.ignoresTransparent = true)
    (dst : Color R) : blend.apply w dst transparent = dst := by
  cases blend with
  | porterDuff _ ofDst => cases ofDst <;> first | exact Bool.noConfusion h | by_channels
  | mix => by_channels
  | other => exact Bool.noConfusion h

/-- Whether blending onto a transparent pixel gives the source. -/
def Blend.copiesOntoTransparent : Blend → Bool
  | .porterDuff .one _ | .porterDuff .inverse _ | .mix _ => true
  | _ => false

theorem Blend.transparent_apply {blend : Blend} (h : blend.copiesOntoTransparent = true)
    (src : Color R) : blend.apply w transparent src = src := by
  cases blend with
  | porterDuff ofSrc _ => cases ofSrc <;> first | exact Bool.noConfusion h | by_channels
  | mix => by_channels
  | other => exact Bool.noConfusion h

theorem srcOver_transparent (dst : Color R) : Blend.srcOver.apply w dst transparent = dst :=
  Blend.apply_transparent w (blend := .srcOver) rfl dst

theorem transparent_srcOver (src : Color R) : Blend.srcOver.apply w transparent src = src :=
  Blend.transparent_apply w (blend := .srcOver) rfl src

/-- What shows through two coats is what shows through their composite. -/
theorem through_both (a b : R) : one - (b + (one - b) * a) = (one - b) * (one - a) := by
  apply add_right_cancel (b + (one - b) * a)
  rw [sub_add_cancel, add_left_comm, ← mul_add, sub_add_cancel, mul_one, add_comm, sub_add_cancel]

theorem srcOver_assoc (x y z : Color R) :
    Blend.srcOver.apply w (Blend.srcOver.apply w x y) z =
      Blend.srcOver.apply w x (Blend.srcOver.apply w y z) := by
  by_channels
  simp only [through_both, mul_add, mul_assoc, add_assoc]

theorem srcOver_opaque (dst : Color R) {src : Color R} (h : src.a = one) :
    Blend.srcOver.apply w dst src = src := by
  have hidden : one - src.a = zero := by rw [h, sub_self]
  simp only [Blend.apply, porterDuff, Factor.weight, hidden]
  by_channels

theorem dstIn_opaque (dst : Color R) {src : Color R} (h : src.a = one) :
    Blend.dstIn.apply w dst src = dst := by
  simp only [Blend.apply, porterDuff, Factor.weight, h]
  by_channels

theorem dstIn_transparent (dst : Color R) : Blend.dstIn.apply w dst transparent = transparent := by
  by_channels

theorem transparent_dstIn (src : Color R) : Blend.dstIn.apply w transparent src = transparent := by
  by_channels

/-! ## Filters -/

theorem saturate_eq {x : R} (low : le zero x = true) (high : le x one = true) : saturate x = x := by
  rw [saturate, low, high]
  rfl

theorem fade_one (c : Color R) : (Filter.fade Num.one).apply w c = c := by
  simp only [Filter.apply, Num.value_one]
  by_channels

/-- The luminance of a grey is its level. -/
theorem luma_grey (alpha : R) {level : R} (low : le zero level = true) (high : le level one = true) :
    Filter.luma.apply w ⟨alpha, level, level, level⟩ = ⟨level, zero, zero, zero⟩ := by
  simp only [Filter.apply, ← add_mul]
  rw [add_comm, sub_add_cancel, one_mul, saturate_eq low high]

theorem Filter.apply_transparent {filter : Filter} (h : filter.keepsTransparent = true) :
    filter.apply w transparent = transparent := by
  cases filter with
  | luma => exact luma_grey w zero (le_refl _) zero_le_one
  | other => exact Bool.noConfusion h
  | fade | tint => simp only [Filter.apply]; by_channels
  | matrix _ red green blue alpha offset =>
    have row : rowKeepsAlpha red green blue alpha offset = true := h
    simp only [Filter.apply, row, cond]
    by_channels

theorem applyFilters_transparent {filters : List Filter} (h : allKeepTransparent filters = true) :
    applyFilters w filters transparent = transparent := by
  induction filters with
  | nil => rfl
  | cons filter rest ih =>
    have ⟨first, others⟩ := and_parts h
    show applyFilters w rest (filter.apply w transparent) = _
    rw [Filter.apply_transparent w first, ih others]

/-- Whether an opaque pixel is known to stay opaque. -/
noncomputable def Filter.keepsOpaque : Filter → Bool
  | .fade alpha | .tint _ _ _ alpha => Nat.beq alpha Num.one
  | .matrix _ red green blue alpha offset => rowKeepsAlpha red green blue alpha offset
  | _ => false

theorem Filter.apply_opaque {filter : Filter} (h : filter.keepsOpaque = true) {c : Color R}
    (full : c.a = one) : (filter.apply w c).a = one := by
  cases filter with
  | luma | other => exact Bool.noConfusion h
  | fade alpha | tint _ _ _ alpha =>
    have isOne : alpha = Num.one := Num.eq_of_beq h
    simp only [Filter.apply, Color.scale, isOne, Num.value_one, full, one_mul]
  | matrix _ red green blue alpha offset =>
    have row : rowKeepsAlpha red green blue alpha offset = true := h
    simp only [Filter.apply, row, cond, Color.scale, withFullAlpha, full, one_mul]

noncomputable def Shader.isOpaque : Shader → Bool
  | .solid _ _ _ => true
  | .gradient _ kind tile stopAlphas => gradientIsOpaque kind tile stopAlphas
  | .other _ => false

theorem Shader.color_opaque {shader : Shader} (h : shader.isOpaque = true) (space : w.Space)
    (p : w.Point) : (shader.color w space p).a = one := by
  cases shader with
  | solid => rfl
  | other => exact Bool.noConfusion h
  | gradient _ kind tile stopAlphas =>
    have stops : gradientIsOpaque kind tile stopAlphas = true := h
    simp only [Shader.color, stops, cond, withFullAlpha]

end Muskia
