prelude
import Muskia.Check.Area
import Muskia.Thm.Frame
/-!
# The comparison of areas is right
-/

namespace Muskia

open Scalar

variable {R : Type} [Scalar R]

/-! ## Rectangles -/

structure Rect.Holds (box : Rect) (q : R × R) : Prop where
  left : le box.left.value q.fst = true
  right : le box.right.value q.fst = false
  top : le box.top.value q.snd = true
  bottom : le box.bottom.value q.snd = false

theorem Rect.holds {box : Rect} {q : R × R} (h : box.has (some q) = true) : box.Holds q :=
  have ⟨x, y⟩ := and_parts h
  ⟨(and_parts x).left, not_true (and_parts x).right, (and_parts y).left, not_true (and_parts y).right⟩

theorem Rect.Holds.has {box : Rect} {q : R × R} (h : box.Holds q) : box.has (some q) = true := by
  simp only [Rect.has, h.left, h.right, h.top, h.bottom]
  rfl

theorem Rect.located {box : Rect} {o : Option (R × R)} (h : box.has o = true) : ∃ q, o = some q := by
  cases o with
  | none => exact Bool.noConfusion h
  | some q => exact ⟨q, rfl⟩

theorem lower_edge {a b : Num} {x : R} (h : Nat.ble a b = true) (above : le b.value x = true) :
    le a.value x = true :=
  le_trans ((Num.le_value a b).trans h) above

theorem upper_edge {a b : Num} {x : R} (h : Nat.ble a b = true) (below : le a.value x = false) :
    le b.value x = false :=
  Bool.of_not_eq_true fun above => Bool.noConfusion (below.symm.trans (lower_edge h above))

theorem Rect.not_both {a b : Rect} {o : Option (R × R)} (h : a.apart b = true)
    (inA : a.has o = true) (inB : b.has o = true) : False := by
  have clash {high low : Num} {x : R} (h : Nat.ble high low = true) (above : le low.value x = true)
      (below : le high.value x = false) : False :=
    Bool.noConfusion (below.symm.trans (lower_edge h above))
  have ⟨q, located⟩ := located inA
  subst located
  have inA := holds inA
  have inB := holds inB
  exact (of_either h).rec (clash · inB.left inA.right) fun h =>
    (of_either h).rec (clash · inA.left inB.right) fun h =>
    (of_either h).rec (clash · inB.top inA.bottom) (clash · inA.top inB.bottom)

/-! ## Limits -/

variable (w : World R) (view : w.View) (p : w.Point)

noncomputable def Extent.has (space : w.Space) (p : w.Point) : Extent → Bool
  | .inside shape => shape.covers w space p
  | .outside shape => !shape.covers w space p
  | .stroke pen shape => w.stroke pen shape space p
  | .bounds box doubted doubt => inBounds w box space p || (doubted && !w.honoursBounds doubt)

noncomputable def Limit.has (limit : Limit) : Bool := limit.extent.has w (limit.frame.space w view) p

noncomputable def Area.has (area : Area) : Bool := every (Limit.has w view p) area

theorem Extent.has_same {a b : Extent} (h : a.same b = true) (space : w.Space) :
    a.has w space p = b.has w space p := by
  cases a with
  | inside | outside => cases b <;> first | exact Bool.noConfusion h | rw [Shape.of_same h]
  | stroke =>
    cases b <;> try exact Bool.noConfusion h
    exact peel h fun pen h => by rw [pen, Shape.of_same h]
  | bounds _ doubted =>
    cases doubted <;> cases b <;> try exact Bool.noConfusion h
    all_goals (rename_i other _; cases other <;> try exact Bool.noConfusion h)
    · rw [Rect.of_same h]; rfl
    · exact peel h fun doubt h => by rw [doubt, Rect.of_same h]

theorem Limit.has_same {a b : Limit} (h : a.same b = true) : a.has w view p = b.has w view p := by
  rw [has, has, Frame.space_same w view (of_both h).right, Extent.has_same w p (of_both h).left]

theorem Limit.in_hull {limit : Limit} {box : Rect} (found : limit.hull = some box)
    (h : limit.has w view p = true) : box.has (w.locate (limit.frame.base.space w view) p) = true := by
  have ⟨frame, extent⟩ := limit
  cases extent with
  | inside shape =>
    cases shape with
    | rect => exact (Matrix.has_map w _ p found).symm.trans h
    | within => exact (Matrix.has_map w _ p found).symm.trans (and_parts h).left
    | everywhere | unbounded => cases found
  | outside | stroke | bounds => cases found

theorem Limit.of_core {limit : Limit} {box : Rect} (found : limit.core = some box)
    (h : box.has (w.locate (limit.frame.base.space w view) p) = true) : limit.has w view p = true := by
  have ⟨frame, extent⟩ := limit
  cases extent with
  | inside shape =>
    cases shape with
    | rect => exact (Matrix.has_map w _ p found).trans h
    | within | everywhere | unbounded => cases found
  | bounds inner =>
    have inside : inner.has (w.locate (frame.space w view) p) = true :=
      (Matrix.has_map w _ p found).trans h
    simp only [has, Extent.has, inBounds, inside]
    rfl
  | outside | stroke => cases found

theorem Limit.has_nowhere : nowhere.has w view p = false :=
  Bool.of_not_eq_true fun h =>
    Rect.not_both (a := ⟨.zero, .zero, .zero, .zero⟩) (by decide +kernel) h h

/-! ## Areas -/

namespace Area

theorem has_cons (limit : Limit) (area : Area) :
    has w view p (limit :: area) = (has w view p area && limit.has w view p) := by
  show (limit.has w view p ⊓ has w view p area) = _
  cases limit.has w view p <;> cases has w view p area <;> rfl

theorem has_join (a b : Area) : has w view p (join a b) = (has w view p a && has w view p b) :=
  every_join _ a b

theorem has_narrow (area : Area) (frame : Frame) (extent : Extent) :
    has w view p (narrow area frame extent) =
      (has w view p area && extent.has w (frame.space w view) p) := by
  cases extent with
  | inside shape =>
    cases shape with
    | everywhere => show has w view p area = (_ && true); cases has w view p area <;> rfl
    | rect | within | unbounded => exact has_cons w view p _ area
  | outside | stroke | bounds => exact has_cons w view p _ area

variable {w view p}

theorem of_hasHull {area : Area} {base : Base} {test : Rect → Bool}
    (found : hasHull area base test = true) (h : has w view p area = true) :
    ∃ hull : Rect, test hull = true ∧ hull.has (w.locate (base.space w view) p) = true := by
  have ⟨limit, passes, holds⟩ := of_exist found h
  have ⟨hull, isHull, tested⟩ := of_given (of_both passes).left
  exact ⟨hull, tested, Base.of_same (of_both passes).right ▸ Limit.in_hull w view p isHull holds⟩

theorem of_implies {area : Area} {limit : Limit} (implied : implies area limit = true)
    (h : has w view p area = true) : limit.has w view p = true := by
  cases of_either implied with
  | inl found =>
    have ⟨_, same, holds⟩ := of_exist found h
    exact (Limit.has_same w view p same).trans holds
  | inr sides =>
    have ⟨box, isCore, sides⟩ := of_given sides
    have ⟨left, sides⟩ := of_both sides
    have ⟨top, sides⟩ := of_both sides
    have ⟨_, left, inLeft⟩ := of_hasHull left h
    have ⟨_, top, inTop⟩ := of_hasHull top h
    have ⟨_, right, inRight⟩ := of_hasHull (of_both sides).left h
    have ⟨_, bottom, inBottom⟩ := of_hasHull (of_both sides).right h
    have ⟨q, located⟩ := Rect.located inLeft
    apply Limit.of_core w view p isCore
    rw [located] at inLeft inTop inRight inBottom ⊢
    exact Rect.Holds.has ⟨lower_edge left (Rect.holds inLeft).left,
      upper_edge right (Rect.holds inRight).right, lower_edge top (Rect.holds inTop).top,
      upper_edge bottom (Rect.holds inBottom).bottom⟩

theorem of_within {inner outer : Area} (contained : within inner outer = true)
    (h : has w view p inner = true) : has w view p outer = true :=
  every_implies contained fun _ implied => of_implies implied h

theorem of_apart {a b : Area} (separate : apart a b = true) (inA : has w view p a = true)
    (inB : has w view p b = true) : False := by
  have ⟨limit, passes, holds⟩ := of_exist separate inA
  have ⟨_, isHull, found⟩ := of_given passes
  have ⟨_, separate, inOther⟩ := of_hasHull found inB
  exact Rect.not_both separate (Limit.in_hull w view p isHull holds) inOther

theorem of_mutually {a b : Area} (h : mutually a b = true) : has w view p a = has w view p b := by
  cases of_either h with
  | inl h => exact bool_ext (of_within (of_both h).left) (of_within (of_both h).right)
  | inr h =>
    exact bool_ext (fun inA => (of_apart (of_both h).left inA inA).elim)
      fun inB => (of_apart (of_both h).right inB inB).elim

theorem of_same {a b : Area} (h : same a b = true) : has w view p a = has w view p b := by
  cases of_either h with
  | inr h => exact of_mutually h
  | inl h =>
    cases a <;> cases b <;> try exact Bool.noConfusion h
    rw [has_cons, has_cons, Limit.has_same w view p (of_both h).left, of_mutually (of_both h).right]

end Area

end Muskia
