import Muskia.Check.Area
import Muskia.Thm.Frame
/-!
# The comparison of areas is right
-/

namespace Muskia

open Scalar

variable {R : Type} [Scalar R]

theorem Rect.has_iff {box : Rect} {o : Option (R × R)} : box.has o ↔ ∃ q, o = some q ∧
    le box.left.value q.fst ∧ ¬le box.right.value q.fst ∧ le box.top.value q.snd ∧
      ¬le box.bottom.value q.snd := by
  cases o <;> simp [has, and_assoc]

theorem lower_edge {a b : Num} {x : R} (h : Nat.ble a b) (above : le b.value x) : le a.value x :=
  le_trans ((Num.le_value a b).trans h) above

theorem Rect.not_both {a b : Rect} {o : Option (R × R)} (h : a.apart b) (inA : a.has o)
    (inB : b.has o) : False := by
  obtain ⟨q, rfl, _, right, _, bottom⟩ := has_iff.mp inA
  obtain ⟨_, ⟨⟩, _, right', _, bottom'⟩ := has_iff.mp inB
  simp only [apart, either_eq, Bool.or_eq_true] at h
  rcases h with h | h | h | h
  · exact right (lower_edge h ‹_›)
  · exact right' (lower_edge h ‹_›)
  · exact bottom (lower_edge h ‹_›)
  · exact bottom' (lower_edge h ‹_›)

variable (w : World R) (view : w.View) (p : w.Point)

noncomputable def Extent.has (space : w.Space) (p : w.Point) : Extent → Bool
  | .inside shape => shape.covers w space p
  | .outside shape => !shape.covers w space p
  | .stroke pen shape => w.stroke pen shape space p
  | .bounds box mayIgnore key => inBounds w box space p || (mayIgnore && !w.honoursBounds key)

noncomputable def Limit.has (limit : Limit) : Bool := limit.extent.has w (limit.frame.space w view) p

noncomputable def Area.has (area : Area) : Bool := area.all (Limit.has w view p)

theorem Limit.has_same {a b : Limit} (h : a.same b) : a.has w view p = b.has w view p := by
  simp only [same, both_eq, Bool.and_eq_true] at h
  rw [has, has, Frame.space_same w view h.right]
  replace h := h.left
  unfold Extent.same at h
  split at h <;> simp_all [Extent.has]

theorem Limit.in_outerBounds {limit : Limit} {box : Rect} (found : limit.outerBounds = some box)
    (h : limit.has w view p) : box.has (w.locate (limit.frame.base.space w view) p) := by
  unfold outerBounds at found
  split at found <;> try contradiction
  all_goals rw [← Matrix.has_map w _ p found]; simp_all [has, Extent.has, Shape.covers, Frame.space]

theorem Limit.of_innerBounds {limit : Limit} {box : Rect} (found : limit.innerBounds = some box)
    (h : box.has (w.locate (limit.frame.base.space w view) p)) : limit.has w view p := by
  unfold innerBounds at found
  split at found <;> try contradiction
  all_goals
    rw [← Matrix.has_map w _ p found] at h
    simp_all [has, Extent.has, Shape.covers, Frame.space, inBounds]

@[simp] theorem Limit.has_nowhere : nowhere.has w view p = false :=
  Bool.eq_false_iff.mpr fun h => Rect.not_both (a := ⟨.zero, .zero, .zero, .zero⟩) (by decide +kernel) h h

namespace Area

@[simp] theorem has_nil : has w view p [] = true := rfl

@[simp] theorem has_cons (limit : Limit) (area : Area) :
    has w view p (limit :: area) = (limit.has w view p && has w view p area) := rfl

@[simp] theorem has_append (a b : Area) :
    has w view p (a ++ b) = (has w view p a && has w view p b) := List.all_append

@[simp] theorem has_narrow (area : Area) (frame : Frame) (extent : Extent) :
    has w view p (narrow area frame extent) =
      (has w view p area && extent.has w (frame.space w view) p) := by
  unfold narrow
  split
  · simp [Extent.has, Shape.covers]
  · exact Bool.and_comm ..

variable {w view p} {a b : Area}

theorem of_mem {limit : Limit} (h : has w view p a) (member : limit ∈ a) : limit.has w view p :=
  List.all_eq_true.mp h _ member

theorem of_hasOuterBounds {base : Base} {test : Rect → Bool} (found : hasOuterBounds a base test)
    (h : has w view p a) : ∃ box : Rect, test box ∧ box.has (w.locate (base.space w view) p) := by
  simp [hasOuterBounds] at found
  obtain ⟨limit, member, ⟨box, isOuter, tested⟩, rfl⟩ := found
  exact ⟨box, tested, Limit.in_outerBounds w view p isOuter (of_mem h member)⟩

theorem of_implies {limit : Limit} (implied : implies a limit) (h : has w view p a) :
    limit.has w view p := by
  simp [implies] at implied
  obtain ⟨_, member, same⟩ | ⟨box, isInner, left, top, right, bottom⟩ := implied
  · exact (Limit.has_same w view p same).trans (of_mem h member)
  have ⟨_, left, inLeft⟩ := of_hasOuterBounds left h
  have ⟨_, top, inTop⟩ := of_hasOuterBounds top h
  have ⟨_, right, inRight⟩ := of_hasOuterBounds right h
  have ⟨_, bottom, inBottom⟩ := of_hasOuterBounds bottom h
  apply Limit.of_innerBounds w view p isInner
  have ⟨q, located, _⟩ := Rect.has_iff.mp inLeft
  simp only [located, Rect.has_iff, Option.some.injEq, exists_eq_left'] at inLeft inTop inRight inBottom ⊢
  exact ⟨lower_edge left inLeft.1, mt (lower_edge right) inRight.2.1, lower_edge top inTop.2.2.1,
    mt (lower_edge bottom) inBottom.2.2.2⟩

theorem of_within (contained : within a b) (h : has w view p a) : has w view p b := by
  simp [within] at contained
  exact List.all_eq_true.mpr fun limit member => of_implies (contained limit member) h

theorem of_apart (separate : apart a b) (inA : has w view p a) (inB : has w view p b) : False := by
  simp [apart] at separate
  obtain ⟨limit, member, _, isOuter, found⟩ := separate
  have ⟨_, separate, inOther⟩ := of_hasOuterBounds found inB
  exact Rect.not_both separate (Limit.in_outerBounds w view p isOuter (of_mem inA member)) inOther

theorem of_mutually (h : mutually a b) : has w view p a = has w view p b := by
  simp [mutually] at h
  obtain ⟨x, y⟩ | ⟨x, y⟩ := h <;> apply Bool.eq_iff_iff.mpr
  · exact ⟨of_within x, of_within y⟩
  · exact ⟨fun h => (of_apart x h h).elim, fun h => (of_apart y h h).elim⟩

theorem of_same (h : same a b) : has w view p a = has w view p b := by
  simp only [same, either_eq, Bool.or_eq_true] at h
  refine h.elim (fun h => ?_) of_mutually
  cases a <;> cases b <;> simp at h
  rw [has_cons, has_cons, Limit.has_same w view p h.left, of_mutually h.right]

end Area

end Muskia
