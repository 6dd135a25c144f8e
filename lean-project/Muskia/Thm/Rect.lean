import Muskia.Check.Area
/-!
# Boxes and the pixels that they touch

`knownSharp` is the checker's flag `sharp`. It may be false where edges are sharp, but not the reverse.
-/

namespace Muskia.Rect

variable {a b : Rect} {knownSharp sharp : Bool} {p : Pixel}

theorem has_eq : a.has p = (Nat.ble a.left p.x && Nat.blt p.x a.right && Nat.ble a.top p.y && Nat.blt p.y a.bottom) := by
  simp only [has, Num.le_iff, Num.lt_iff, Bool.decide_eq_true]

/-- Spells out rectangles as arithmetic on naturals. -/
local macro "by_edges" : tactic => `(tactic| (
  simp only [touches, holds, has_eq, reach, roundOut_eq, roundOut', roundIn, within', apart, touchesNothing, isEmpty', meet',
    join, everywhere_eq, nowhere, Num.floor_eq, Num.ceil_eq, Num.floor', Num.ceil', Num.min, Num.max, Num.scale, Num.bias,
    Num.div_eq, Nat.add_eq, Nat.sub_eq, Nat.mul_eq, Nat.pow_eq, ↓reduceIte, Bool.false_eq_true, pick, both_eq, either_eq,
    Bool.and_eq_true, Bool.or_eq_true, Nat.ble_eq, Nat.blt_eq] at * <;>
  (repeat' apply And.intro) <;> omega))

@[simp] theorem touches_everywhere : everywhere.touches sharp p := by
  have := p.onPlane
  rw [Num.lt_iff, Num.lt_iff, show Num.limit = Nat.add Num.bias Num.bias by decide +kernel] at this
  cases sharp <;> by_edges

@[simp] theorem touches_meet : (a.meet' b).touches sharp p = (a.touches sharp p && b.touches sharp p) := by
  have floor (n : Num) (x : Nat) : Nat.ble n.floor' x ↔ Nat.blt n (x / Num.scale * Num.scale + Num.scale) := by by_edges
  have ceil (n : Num) (x : Nat) : Nat.blt x n.ceil' ↔ Nat.blt (x / Num.scale * Num.scale) n := by by_edges
  rw [Bool.eq_iff_iff]
  cases sharp <;> simp only [touches, ↓reduceIte, Bool.false_eq_true, has_eq, roundOut_eq, roundOut', Bool.and_eq_true, floor, ceil] <;> clear floor ceil
  all_goals simp only [meet', Num.max, Num.min, Nat.add_eq, Nat.sub_eq, Nat.ble_eq, Nat.blt_eq]; grind

theorem touches_within (h : a.within' b) (touched : a.touches sharp p) : b.touches sharp p := by
  cases sharp <;> by_edges

theorem within_refl : a.within' a := by by_edges

theorem within_widened : a.within' (a.widenedIn' b) := by
  simp [within', widenedIn']

theorem touches_join (touched : a.touches sharp p ∨ b.touches sharp p) : (a.join b).touches sharp p :=
  touched.elim (touches_within (by clear touched; by_edges)) (touches_within (by clear touched; by_edges))

theorem of_adjoins (h : a.adjoins b) (touched : (a.join b).touches sharp p) : a.touches sharp p ∨ b.touches sharp p := by
  obtain ⟨_, _, _, _⟩ := a
  obtain ⟨_, _, _, _⟩ := b
  simp only [adjoins, both_eq, either_eq, Bool.and_eq_true, Bool.or_eq_true, Num.beq_iff] at h
  have min {m n : Num} (h : Nat.ble m n) : m.min n = m := congrArg (Nat.sub m) (Nat.sub_eq_zero_of_le (Nat.le_of_ble_eq_true h))
  have max {m n : Num} (h : Nat.ble m n) : m.max n = n := Nat.add_sub_of_le (Nat.le_of_ble_eq_true h)
  obtain ⟨rfl, rfl, rfl, low, high⟩ | ⟨rfl, rfl, rfl, low, high⟩ := h <;>
    simp only [join, min low, max high, min (Nat.ble_self_eq_true _), max (Nat.ble_self_eq_true _)] at touched <;>
    clear min max low high <;> cases sharp <;> by_edges

theorem join_comm : a.join b = b.join a := by
  simp only [join, Num.min, Num.max, mk.injEq]
  refine ⟨?_, ?_, ?_, ?_⟩ <;> apply Nat.eq_of_beq_eq_true <;> simp only [Nat.beq_eq, Nat.add_eq, Nat.sub_eq] <;> omega

theorem has_reach (valid : knownSharp → sharp) (touched : a.touches sharp p) : (a.reach knownSharp).has p := by
  cases knownSharp <;> cases sharp <;> first | exact touched | (cases valid rfl; done) | (clear valid; by_edges)

theorem of_touchesNothing (valid : knownSharp → sharp) (h : a.touchesNothing knownSharp) : ¬a.touches sharp p := by
  intro touched
  have inside := has_reach valid touched
  rw [touchesNothing] at h
  generalize a.reach knownSharp = a at h inside
  clear valid touched
  by_edges

@[simp] theorem touches_nowhere : nowhere.touches sharp p = false :=
  Bool.eq_false_iff.mpr (of_touchesNothing (knownSharp := false) nofun (by decide +kernel))

theorem of_apart (valid : knownSharp → sharp) (h : a.apart knownSharp b) (inA : a.touches sharp p) : ¬b.touches sharp p := by
  intro inB
  have inA' := has_reach valid inA
  have inB' := has_reach valid inB
  simp only [apart] at h
  generalize a.reach knownSharp = a, b.reach knownSharp = b at h inA' inB'
  clear valid inA inB
  by_edges

theorem holds_within (h : a.within' b) (held : a.holds true p) : b.holds true p := by by_edges

theorem holds_of_within (valid : knownSharp → sharp) (h : (a.reach knownSharp).within' b) (touched : a.touches sharp p) :
    b.holds sharp p := by
  cases knownSharp <;> cases sharp <;> first | (cases valid rfl; done) | (clear valid; by_edges)

end Muskia.Rect
