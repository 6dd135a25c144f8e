prelude
import Muskia.Core
/-!
# The arithmetic of naturals that fractions need
-/

namespace Muskia.Model.Naturals

theorem add_zero (a : Nat) : a + 0 = a := rfl
theorem mul_zero (a : Nat) : a * 0 = 0 := rfl
theorem mul_succ (a b : Nat) : a * Nat.succ b = a * b + a := rfl

theorem zero_add : (a : Nat) → 0 + a = a
  | .zero => rfl
  | .succ a => congrArg Nat.succ (zero_add a)

theorem succ_add (a : Nat) : (b : Nat) → Nat.succ a + b = Nat.succ (a + b)
  | .zero => rfl
  | .succ b => congrArg Nat.succ (succ_add a b)

theorem add_comm (a : Nat) : (b : Nat) → a + b = b + a
  | .zero => (zero_add a).symm
  | .succ b => (congrArg Nat.succ (add_comm a b)).trans (succ_add b a).symm

theorem add_assoc (a b : Nat) : (c : Nat) → a + b + c = a + (b + c)
  | .zero => rfl
  | .succ c => congrArg Nat.succ (add_assoc a b c)

theorem add_left_comm (a b c : Nat) : a + (b + c) = b + (a + c) := by
  rw [← add_assoc, add_comm a, add_assoc]

theorem zero_mul : (a : Nat) → 0 * a = 0
  | .zero => rfl
  | .succ a => zero_mul a

theorem mul_one (a : Nat) : a * 1 = a := zero_add a

theorem one_mul : (a : Nat) → 1 * a = a
  | .zero => rfl
  | .succ a => congrArg Nat.succ (one_mul a)

theorem add_mul (a b : Nat) : (c : Nat) → (a + b) * c = a * c + b * c
  | .zero => rfl
  | .succ c => by simp only [mul_succ, add_mul a b c, add_assoc, add_left_comm]

theorem mul_comm (a : Nat) : (b : Nat) → a * b = b * a
  | .zero => (zero_mul a).symm
  | .succ b => by
    show a * b + a = (b + 1) * a
    rw [add_mul, one_mul, mul_comm a b]

theorem mul_add (a b c : Nat) : a * (b + c) = a * b + a * c := by
  rw [mul_comm, add_mul, mul_comm b, mul_comm c]

theorem mul_assoc (a b : Nat) : (c : Nat) → a * b * c = a * (b * c)
  | .zero => rfl
  | .succ c => by rw [mul_succ, mul_succ, mul_add, mul_assoc a b c]

theorem mul_left_comm (a b c : Nat) : a * (b * c) = b * (a * c) := by
  rw [← mul_assoc, mul_comm a, mul_assoc]

theorem units (a : Nat) :
    0 + a = a ∧ a + 0 = a ∧ 0 * a = 0 ∧ a * 0 = 0 ∧ 1 * a = a ∧ a * 1 = a :=
  ⟨zero_add a, rfl, zero_mul a, rfl, one_mul a, mul_one a⟩

theorem sums : (∀ a b c : Nat, a + b + c = a + (b + c)) ∧ (∀ a b : Nat, a + b = b + a) ∧
    ∀ a b c : Nat, a + (b + c) = b + (a + c) :=
  ⟨add_assoc, add_comm, add_left_comm⟩

theorem products : (∀ a b c : Nat, a * b * c = a * (b * c)) ∧ (∀ a b : Nat, a * b = b * a) ∧
    (∀ a b c : Nat, a * (b * c) = b * (a * c)) ∧ (∀ a b c : Nat, a * (b + c) = a * b + a * c) ∧
    ∀ a b c : Nat, (a + b) * c = a * c + b * c :=
  ⟨mul_assoc, mul_comm, mul_left_comm, mul_add, add_mul⟩

/-- Multiplies out both sides and sorts their terms. -/
macro "nat_ring" : tactic => `(tactic| simp only [units, sums, products])

/-! ## Order -/

abbrev Positive (a : Nat) : Prop := Nat.ble 1 a = true

theorem Positive.succ (a : Nat) : Positive (Nat.succ a) := by cases a <;> rfl

theorem Positive.mul : {a b : Nat} → Positive a → Positive b → Positive (a * b)
  | .zero, _, h, _ | .succ _, .zero, _, h => Bool.noConfusion h
  | .succ a, .succ b, _, _ => Positive.succ (Nat.succ a * b + a)

theorem ble_shift (a b : Nat) : (s : Nat) → Nat.ble (a + s) (b + s) = Nat.ble a b
  | .zero => rfl
  | .succ s => ble_shift a b s

theorem ble_above (a k : Nat) : Nat.ble a (k + a) = true := by
  have shifted := ble_shift 0 k a
  rw [zero_add] at shifted
  exact shifted.trans (by cases k <;> rfl)

theorem ble_below (a : Nat) : {k : Nat} → Positive k → Nat.ble (k + a) a = false
  | .zero, h => Bool.noConfusion h
  | .succ k, _ => by
    have shifted := ble_shift (Nat.succ k) 0 a
    rw [zero_add] at shifted
    exact shifted

theorem gap_of_ble : {a b : Nat} → Nat.ble a b = true → ∃ k, b = k + a
  | .zero, b, _ => ⟨b, rfl⟩
  | .succ _, .zero, h => Bool.noConfusion h
  | .succ a, .succ b, h =>
    have ⟨k, gap⟩ := gap_of_ble (a := a) (b := b) h
    ⟨k, congrArg Nat.succ gap⟩

theorem sub_succ_succ (a : Nat) : (b : Nat) → Nat.succ a - Nat.succ b = a - b
  | .zero => rfl
  | .succ b => congrArg Nat.pred (sub_succ_succ a b)

theorem gap_of_not_ble : {a b : Nat} → Nat.ble a b = false → Positive (a - b) ∧ a = a - b + b
  | .zero, .zero, h | .zero, .succ _, h => Bool.noConfusion h
  | .succ a, .zero, _ => ⟨Positive.succ a, rfl⟩
  | .succ a, .succ b, h => by
    have ⟨positive, gap⟩ := gap_of_not_ble (a := a) (b := b) h
    rw [sub_succ_succ]
    exact ⟨positive, congrArg Nat.succ gap⟩

theorem ble_stretch (a b : Nat) {k : Nat} (positive : Positive k) :
    Nat.ble (k * a) (k * b) = Nat.ble a b := by
  cases order : Nat.ble a b with
  | true =>
    have ⟨_, gap⟩ := gap_of_ble order
    rw [gap, mul_add, ble_above]
  | false =>
    have ⟨wide, gap⟩ := gap_of_not_ble order
    rw [gap, mul_add, ble_below _ (positive.mul wide)]

end Muskia.Model.Naturals
