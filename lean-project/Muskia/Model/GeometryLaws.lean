prelude
import Muskia.Model.Geometry
import Muskia.Thm.Color
/-!
# The rational plane obeys the laws of a `World`
-/

namespace Muskia.Model

open Scalar

theorem sub_eq (a b c : Ratio) : (a - b = c) = (a = c + b) :=
  propext ⟨fun h => by rw [← h, sub_add_cancel],
    fun h => add_right_cancel b (by rw [sub_add_cancel, h])⟩

theorem eq_sub (a b c : Ratio) : (c = a - b) = (c + b = a) :=
  propext ⟨fun h => by rw [h, sub_add_cancel],
    fun h => add_right_cancel b (by rw [sub_add_cancel, h])⟩

/-- Rules that move every minus sign to the top of a term. -/
theorem minus_outwards (a b c : Ratio) : a + (b - c) = a + b - c ∧ a - b + c = a + c - b ∧
    a - (b - c) = a + c - b ∧ a - b - c = a - (b + c) ∧ a * (b - c) = a * b - a * c ∧
    (b - c) * a = b * a - c * a := by
  have inner (a b c : Ratio) : a + (b - c) = a + b - c := by rw [eq_sub, add_assoc, sub_add_cancel]
  have times : a * (b - c) = a * b - a * c := by rw [eq_sub, ← mul_add, sub_add_cancel]
  refine ⟨inner a b c, ?_, ?_, ?_, times, ?_⟩
  · rw [add_comm, inner, add_comm]
  · rw [sub_eq, inner, eq_sub, sub_add_cancel]
  · rw [eq_sub, add_comm b, ← add_assoc, sub_add_cancel, sub_add_cancel]
  · rw [mul_comm, times, mul_comm b, mul_comm c]

macro "ring_with_minus" : tactic => `(tactic| (simp only [minus_outwards, sub_eq, eq_sub]; ring))

theorem isZero_mul {c : Ratio} (positive : le c zero = false) (x : Ratio) :
    (c * x).isZero = x.isZero := by
  unfold Ratio.isZero
  rw [← le_stretch x zero positive, ← le_stretch zero x positive, mul_zero]

theorem mul_identity (s : Space) : s.mul .identity = s := by
  simp only [Affine.mul, Affine.identity, unit_laws]

theorem mul_mul (s m n : Space) : (s.mul m).mul n = s.mul (m.mul n) := by
  simp only [Affine.mul]
  ring

theorem upright_mul {s m : Space} (h : upright s = true) (plain : m.Upright) :
    upright (s.mul m) = true := by
  have ⟨kx, ky⟩ := and_parts h
  simp only [upright, Affine.mul, Ratio.eq_zero kx, Ratio.eq_zero ky, plain.kx, plain.ky, unit_laws]
  decide +kernel

/-- One coordinate of `locate_mul`. -/
theorem undo_stretch {a b d e x x' : Ratio} (scaled : (a * (b * d)).isZero = false)
    (regular : d.isZero = false) (shifted : x' + b * (d * e) = b * x) :
    a * (x' * (a * (b * d)).inverse) + e = x * d.inverse := by
  have cancel (i j : Ratio) (left : a * (b * d) * i = one) (right : d * j = one) :
      a * (x' * i) + e = x * j :=
    calc a * (x' * i) + e = a * (x' * i) + e * (a * (b * d) * i) := by rw [left, mul_one]
      _ = a * i * (x' + b * (d * e)) * (d * j) := by rw [right]; ring
      _ = x * j * (a * (b * d) * i) := by rw [shifted]; ring
      _ = x * j := by rw [left, mul_one]
  exact cancel _ _ (Ratio.mul_inverse scaled) (Ratio.mul_inverse regular)

theorem locate_mul (s : Space) {m : Space} (p : Point) (plain : m.Upright) :
    m.stretch (locate (s.mul m) p) = locate s p := by
  have scaled : determinant (s.mul m) = m.sx * (m.sy * determinant s) := by
    simp only [determinant, Affine.mul, plain.kx, plain.ky, unit_laws]
    ring_with_minus
  have singular : (m.sx * (m.sy * determinant s)).isZero = (determinant s).isZero := by
    rw [isZero_mul plain.sx, isZero_mul plain.sy]
  unfold locate
  rw [scaled, singular]
  cases regular : (determinant s).isZero with
  | true => rfl
  | false =>
    have other := singular.trans regular
    refine congrArg some (congr (congrArg Prod.mk (undo_stretch other regular ?_)) ?_)
    · simp only [determinant, Affine.mul, plain.kx, plain.ky, unit_laws]
      ring_with_minus
    · rw [mul_left_comm m.sx m.sy] at other ⊢
      refine undo_stretch other regular ?_
      simp only [determinant, Affine.mul, plain.kx, plain.ky, unit_laws]
      ring_with_minus

end Muskia.Model
