import Muskia.Fast.Logic
import Muskia.Spec.Number
/-!
# Numbers for the kernel

The files of `Fast/` spell the specification again, in the way that the kernel evaluates fastest, and
prove the two equal. `f'` stands for `f`, and `f_eq` says so. The checker calls only these, so `simp`
rewrites the specification into them.

Here each operation is a few of the kernel's own on naturals.
-/

namespace Muskia.Num

def zero : Num := bias
def one : Num := Nat.add bias scale

def add (a b : Num) : Num := Nat.sub (Nat.add a b) bias
def sub (a b : Num) : Num := Nat.sub (Nat.add a bias) b
protected def min (a b : Num) : Num := Nat.sub a (Nat.sub a b)
protected def max (a b : Num) : Num := Nat.add a (Nat.sub b a)
def abs' (n : Num) : Num := n.max n.neg
def floor' (n : Num) : Num := Nat.mul (Nat.div n scale) scale
def ceil' (n : Num) : Num := floor' (Nat.add n (Nat.sub scale (nat_lit 1)))

/-- Most entries of a matrix are 0 or 1. -/
noncomputable def mulAdd' (x y z : Num) : Num :=
  pick (Nat.beq x zero) z <| pick (Nat.beq x one) (add y z) <|
    Nat.div (Nat.sub (Nat.add (Nat.mul x y) (Nat.add (Nat.mul bias bias) (Nat.mul z scale))) (Nat.mul (Nat.add x y) bias)) scale

noncomputable def mul (x y : Num) : Num := mulAdd' x y zero

theorem div_eq (m n : Nat) : Nat.div m n = m / n := rfl
theorem mod_eq (m n : Nat) : Nat.mod m n = m % n := rfl

/-- Spells out numbers as arithmetic on naturals and integers. -/
local macro "by_steps" : tactic => `(tactic| (
  simp only [ofSteps, steps, zero, one, add, sub, floor', ceil', scale, bias, div_eq, mod_eq, Nat.add_eq, Nat.sub_eq,
    Nat.mul_eq, Nat.pow_eq, Nat.ble_eq, Nat.blt_eq, Nat.beq_eq, Int.ofNat_eq_natCast] <;> omega))

variable {a b c : Num}

@[simp] theorem beq_iff : Nat.beq a b ↔ a = b := Nat.beq_eq.to_iff
@[simp] theorem le_iff : a ≤ b ↔ Nat.ble a b := by show a.steps ≤ b.steps ↔ _; by_steps
@[simp] theorem lt_iff : a < b ↔ Nat.blt a b := by show a.steps < b.steps ↔ _; by_steps

@[simp] theorem zero_eq : (0 : Num) = zero := by decide +kernel
@[simp] theorem one_eq : (1 : Num) = one := by decide +kernel
@[simp] theorem neg_eq : -a = a.neg := rfl
@[simp] theorem add_eq : a + b = a.add b := by show @Eq Nat (ofSteps (a.steps + b.steps)) _; by_steps
@[simp] theorem sub_eq : a - b = a.sub b := by show @Eq Nat (ofSteps (a.steps - b.steps)) _; by_steps
@[simp] theorem floor_eq : a.floor = a.floor' := by show @Eq Nat (ofSteps _) _; by_steps
@[simp] theorem ceil_eq : a.ceil = a.ceil' := by show @Eq Nat (ofSteps _) _; by_steps
@[simp] theorem excess_eq : a.excess b = Nat.sub a b := by rw [excess]; by_steps

theorem sub_one : a.sub one = Nat.sub a scale := by show @Eq Nat _ _; by_steps
theorem add_one : a.add one = Nat.add a scale := by show @Eq Nat _ _; by_steps

@[simp] theorem min_eq : min = Num.min := funext fun a => funext fun b => by
  show @Eq Nat (if a ≤ b then a else b) (Nat.sub a (Nat.sub a b))
  split <;> rename_i h <;> rw [le_iff] at h <;> revert h <;> by_steps

@[simp] theorem max_eq : max = Num.max := funext fun a => funext fun b => by
  show @Eq Nat (if a ≤ b then b else a) (Nat.add a (Nat.sub b a))
  split <;> rename_i h <;> rw [le_iff] at h <;> revert h <;> by_steps

@[simp] theorem abs_eq : a.abs = a.abs' := by rw [abs, max_eq, neg_eq, abs']

@[simp] theorem mulAdd_eq : mulAdd a b c = mulAdd' a b c := by
  have product (x y k : Nat) : ((x : Int) - k) * (y - k) = (x * y : Nat) + (k * k : Nat) - ((x + y) * k : Nat) := by grind
  show @Eq Nat (ofSteps _) _
  simp only [steps, Int.ofNat_eq_natCast, product, mulAdd', Nat.mul_eq, pick_eq, Nat.beq_eq]
  repeat' split
  all_goals (try subst a) <;> by_steps

@[simp] theorem mul_eq : a * b = a.mul b := (mulAdd_eq (c := 0)).trans (by rw [zero_eq, mul])

theorem isMultipleOf_eq : a.isMultipleOf 0.0078125 = Nat.beq (Nat.mod a (Nat.div scale (nat_lit 128))) (nat_lit 0) := by
  rw [isMultipleOf, show steps 0.0078125 = 2 ^ 185 by decide +kernel, Bool.eq_iff_iff, decide_eq_true_iff]
  by_steps

end Muskia.Num
