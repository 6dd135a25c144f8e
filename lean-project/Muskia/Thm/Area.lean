import Muskia.Thm.Rect
/-!
# What the checker concludes of areas is right
-/

namespace Muskia

variable {R : Type} [Scalar R] (w : World R) {knownSharp sharp : Bool} (p : Pixel)

@[simp] theorem one_mul (k : R) : 1 * k = k := by grind
@[simp] theorem mul_one (k : R) : k * 1 = k := by grind
@[simp] theorem zero_mul (k : R) : 0 * k = 0 := by grind
@[simp] theorem mul_zero (k : R) : k * 0 = 0 := by grind

def IsHard (k : R) : Prop := k = 0 ∨ k = 1

@[simp] theorem coverAll_append (a b : List Region) :
    coverAll w sharp p (a ++ b) = coverAll w sharp p a * coverAll w sharp p b := by
  induction a <;> simp [coverAll, *] <;> grind

theorem coverAll_one {regions : List Region} (each : ∀ region ∈ regions, region.cover w sharp p = 1) :
    coverAll w sharp p regions = 1 := by
  induction regions <;> simp_all [coverAll]

theorem RoundBox.has_of_within {a b : RoundBox} (centres : a.centres.within' b.centres) (radius : a.radius ≤ b.radius)
    (h : a.has p) : b.has p := by
  obtain ⟨⟨(l : Nat), (t : Nat), (r : Nat), (b : Nat)⟩, _⟩ := a
  rename_i outer _
  obtain ⟨⟨(l' : Nat), (t' : Nat), (r' : Nat), (b' : Nat)⟩, _⟩ := outer
  simp only [Rect.within', has, Num.excess_eq, decide_eq_true_eq, both_eq, Bool.and_eq_true, Nat.ble_eq, Nat.sub_eq] at *
  refine Nat.le_trans (Nat.add_le_add ?_ ?_) (Nat.le_trans h (Nat.mul_self_le_mul_self radius)) <;>
    exact Nat.mul_self_le_mul_self (by omega)

theorem Outline.has_roundBox {outline : Outline} {box : Rect} {m : Matrix} {round : RoundBox}
    (h : outline.roundBox' box m = some round) : outline.has w box m p = round.has p := by
  rw [has, roundBox_eq, h]

theorem Shape.cover_eq {shape : Shape} {space : Space} {key : EdgeKey} : shape.cover w space key sharp p =
    bif !(shape.reach' space.matrix key.pixels sharp).touches sharp p then 0
    else bif (shape.cores' space.matrix).any (·.holds sharp p) then 1
    else bif sharp then indicator (shape.outline.has w shape.boxFromCorner' (shape.matrixToCorner' space.matrix) p)
    else bif shape.edge.isHard then indicator (w.takes shape space key p)
    else w.coverage { shape with box := shape.boxFromCorner' } { space with matrix := shape.matrixToCorner' space.matrix } key p := by
  simp only [cover, reach_eq, cores_eq, boxFromCorner_eq, matrixToCorner_eq, cond_eq_ite]

/-- The less is known of edges, the further a shape may reach. -/
theorem Shape.touches_reach {shape : Shape} {m : Matrix} {window : Rect} {more less : Bool} (valid : less → more)
    (h : (shape.reach' m window more).touches sharp p) : (shape.reach' m window less).touches sharp p := by
  refine Rect.touches_within ?_ h
  cases less <;> cases more <;> cases drifts : shape.drifts' m <;>
    simp_all [reach', Rect.within_refl, Rect.within_widened]

theorem Shape.cover_beyond {shape : Shape} {space : Space} {key : EdgeKey} (valid : knownSharp → sharp)
    (h : ¬(shape.reach' space.matrix key.pixels knownSharp).touches sharp p) : shape.cover w space key sharp p = 0 := by
  simp [cover, mt (touches_reach p valid) h]

namespace Region

variable {region other : Region}

theorem cover_outside (h : ¬region.hull'.touches sharp p) : region.cover w sharp p = 0 := by
  cases difference : region.isDifference <;> simp [hull', difference] at h
  simp [cover, difference, Shape.cover_beyond w p (knownSharp := false) nofun (ne_true_of_eq_false h)]

theorem cover_inverse : region.inverse.cover w sharp p = 1 - region.cover w sharp p := by
  obtain ⟨_, _, _ | _, _⟩ := region <;> simp [cover, inverse] <;> grind

theorem cover_encloses (h : region.encloses other) (covered : other.shape.cover w other.space other.key true p ≠ 0) :
    region.cover w true p = 1 := by
  simp [encloses, roundBox] at h
  obtain ⟨difference, hull, ⟨a, isInner, b, isOuter, centres, radius⟩, cores⟩ := h
  have hull := Rect.touches_within (sharp := true) (p := p) hull
  have round := RoundBox.has_of_within p centres radius
  have core (h : (other.shape.cores' other.space.matrix).any (·.holds true p)) :
      (region.shape.cores' region.space.matrix).any (·.holds true p) :=
    have ⟨core, member, held⟩ := List.any_eq_true.mp h
    have ⟨outer, member, within⟩ := cores core member
    List.any_eq_true.mpr ⟨outer, member, Rect.holds_within within held⟩
  rw [Shape.cover_eq, Outline.has_roundBox w p isInner] at covered
  rw [cover, difference, Shape.cover_eq, Outline.has_roundBox w p isOuter]
  rw [shapeHull, shapeHull] at hull
  revert hull round core covered
  generalize (other.shape.reach' _ _ _).touches _ _ = inInner, (region.shape.reach' _ _ _).touches _ _ = inOuter,
    a.has p = inA, b.has p = inB,
    (other.shape.cores' _).any _ = inInnerCore, (region.shape.cores' _).any _ = inOuterCore
  cases inInner <;> cases inInnerCore <;> cases inA <;> cases inOuterCore <;> simp +contextual [indicator]

variable (valid : knownSharp → sharp)
include valid

theorem cover_spares {box : Rect} (h : region.spares knownSharp box) (touched : box.touches sharp p) :
    region.cover w sharp p = 1 := by
  cases difference : region.isDifference <;> simp [spares, difference] at h
  · obtain ⟨inHull, core, member, inCore⟩ := h
    have : (region.shape.cores' region.space.matrix).any (·.holds sharp p) :=
      List.any_eq_true.mpr ⟨core, member, Rect.holds_of_within valid inCore touched⟩
    have reached := Shape.touches_reach p (window := region.key.pixels) (more := true) (less := sharp) (fun _ => rfl) (Rect.touches_within inHull touched)
    simp only [cover, Shape.cover_eq, difference, reached, this]
    rfl
  · simp [cover, difference, Shape.cover_beyond w p valid (Rect.of_apart valid h touched)]
    grind

theorem cover_box (h : region.isBox knownSharp) :
    region.shape.cover w region.space region.key sharp p = if (region.shapeHull knownSharp).touches sharp p then 1 else 0 := by
  split
  · exact cover_spares w p valid h ‹_›
  · exact Shape.cover_beyond w p valid ‹_›

theorem cover_hard (h : region.isHard knownSharp) : IsHard (region.cover w sharp p) := by
  have : IsHard (region.shape.cover w region.space region.key sharp p) := by
    by_cases box : region.isBox knownSharp
    · rw [cover_box w p valid box, IsHard]; split <;> simp
    simp only [Shape.cover_eq, indicator, cond_eq_ite, IsHard]
    repeat' split
    all_goals simp_all [isHard]
  unfold IsHard cover at *
  grind

theorem cover_same (h : region.same knownSharp other) : region.cover w sharp p = other.cover w sharp p := by
  simp only [same, both_eq, either_eq, Bool.and_eq_true, Bool.or_eq_true, beq_iff_eq, Rect.same_iff] at h
  obtain ⟨difference, h | moved | ⟨_, hull, box, otherBox⟩⟩ := h
  · obtain ⟨⟨_, _, _⟩, _, _, _⟩ := region
    obtain ⟨⟨_, _, _⟩, _, _, _⟩ := other
    cases knownSharp <;> simp_all [sameShape, cover, Shape.cover_eq, Shape.reach', Shape.drifts', Shape.hull',
      Shape.cores', Shape.boxFromCorner', Shape.matrixToCorner', Shape.corner]
  · simp [isMoved, sameLists_iff fun _ _ => Rect.same_iff] at moved
    cases knownSharp <;> simp_all [cover, Shape.cover_eq, Shape.reach'] <;> grind
  · simp only [cover, cover_box w p valid box, cover_box w p valid otherBox, hull, difference]

theorem cover_takenFrom {others rest : List Region} (h : region.takenFrom knownSharp others = some rest) :
    coverAll w sharp p others = region.cover w sharp p * coverAll w sharp p rest := by
  induction others generalizing rest with
  | nil => cases h
  | cons other others ih =>
    change pick _ _ (Option.rec (motive := fun _ => Option (List Region)) _ _ (region.takenFrom knownSharp others)) = _ at h
    rw [pick_eq] at h
    split at h
    · cases h; rw [coverAll, cover_same w p valid ‹region.same knownSharp other›]
    · cases found : region.takenFrom knownSharp others <;> rw [found] at h <;> cases h
      simp only [coverAll, ih found]
      grind

theorem cover_isRepeated {others : List Region} (h : region.isRepeated knownSharp others) :
    region.cover w sharp p = 1 ∨ coverAll w sharp p others = 0 := by
  simp [isRepeated] at h
  obtain ⟨hard, other, member, same⟩ := h
  obtain ⟨front, back, rfl⟩ := List.append_of_mem member
  exact (cover_hard w p valid hard).symm.imp id fun zero => by simp [coverAll, ← cover_same w p valid same, zero]

end Region

namespace Area

variable {a b : Area}

@[simp] theorem cover_everywhere : everywhere.cover w sharp p = 1 := by simp [everywhere, cover, coverAll]

theorem cover_outside (h : ¬a.hull.touches sharp p) : a.cover w sharp p = 0 := if_neg h

theorem cover_of (regions : List Region) : (of regions).cover w sharp p = coverAll w sharp p regions := by
  refine ite_eq_left_iff.mpr fun outside => show 0 = coverAll w sharp p regions from Eq.symm ?_
  induction regions with
  | nil => exact absurd Rect.touches_everywhere outside
  | cons region rest ih =>
    change ¬(region.hull'.meet' (of rest).hull).touches sharp p at outside
    by_cases inside : region.hull'.touches sharp p
    · rw [coverAll, ih (by simpa [inside] using outside), mul_zero]
    · rw [coverAll, Region.cover_outside w p inside, zero_mul]

@[simp] theorem cover_meet : (a.meet b).cover w sharp p = a.cover w sharp p * b.cover w sharp p := by
  by_cases inA : a.hull.touches sharp p <;> by_cases inB : b.hull.touches sharp p <;> simp [cover, meet, inA, inB]

theorem cover_parts (a : Area) (knownSharp : Bool) :
    a.cover w sharp p = (a.hardPart knownSharp).cover w sharp p * coverAll w sharp p (a.softRegions knownSharp) := by
  by_cases inside : a.hull.touches sharp p <;> simp [cover, hardPart, softRegions, inside]
  induction a.regions with
  | nil => simp [coverAll]
  | cons region _ ih => cases hard : region.isHard knownSharp <;> simp [coverAll, hard, ih] <;> grind

variable (valid : knownSharp → sharp)
include valid

theorem cover_tightened (a : Area) : (a.tightened knownSharp).cover w sharp p = a.cover w sharp p := by
  cases knownSharp
  · rfl
  obtain ⟨hull, _ | ⟨shape, rest⟩⟩ := a
  · rfl
  cases difference : shape.isDifference <;> simp only [tightened, difference, pick]
  by_cases inside : (shape.shapeHull true).touches sharp p
  · simp [cover, inside]
  · simp [cover, inside, coverAll, Region.cover, difference, Shape.cover_beyond w p valid inside]

theorem cover_withoutIdle (a : Area) : (a.withoutIdle knownSharp).cover w sharp p = a.cover w sharp p := by
  obtain ⟨hull, regions⟩ := a
  refine ite_congr rfl (fun touched => ?_) fun _ => rfl
  induction regions with
  | nil => rfl
  | cons region rest ih =>
    show coverAll w sharp p (pick (_ ⊔ region.isRepeated knownSharp (withoutIdle ⟨hull, rest⟩ knownSharp).regions)
      (withoutIdle ⟨hull, rest⟩ knownSharp).regions (region :: (withoutIdle ⟨hull, rest⟩ knownSharp).regions)) = _
    rw [pick_eq, coverAll, ← ih touched]
    split <;> rename_i h <;> try rfl
    obtain spares | repeated := Bool.or_eq_true_iff.mp (either_eq.symm.trans h)
    · simp [Region.cover_spares w p valid spares touched]
    · obtain h | h := Region.cover_isRepeated w p valid repeated <;> simp [h]

theorem cover_pruned (a : Area) : (a.pruned knownSharp).cover w sharp p = a.cover w sharp p :=
  (cover_withoutIdle w p valid _).trans (cover_tightened w p valid a)

theorem cover_hard (h : a.isHard knownSharp) : IsHard (a.cover w sharp p) := by
  obtain ⟨_, regions⟩ := a
  rw [cover]
  split <;> try exact .inl rfl
  induction regions with
  | nil => exact .inr rfl
  | cons region _ ih =>
    have ⟨hard, rest⟩ := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    obtain h | h := Region.cover_hard w p valid hard
    · simp [IsHard, coverAll, h]
    · simpa [coverAll, h] using ih rest ‹_›

theorem cover_hardPart (a : Area) : IsHard ((a.hardPart knownSharp).cover w sharp p) :=
  cover_hard w p valid (by simp [isHard, hardPart])

theorem of_within (h : a.within knownSharp b) (covered : a.cover w sharp p ≠ 0) : b.cover w sharp p = 1 := by
  have touched : a.hull.touches sharp p := Decidable.by_contra (mt (cover_outside w p) covered)
  simp [within] at h
  obtain empty | ⟨inside, each⟩ := h
  · exact absurd touched (Rect.of_touchesNothing valid empty)
  rw [cover, if_pos touched] at covered
  rw [cover, if_pos (Rect.touches_within inside touched)]
  exact coverAll_one w p fun region member => (each region member).elim (Region.cover_spares w p valid · touched)
    fun repeated => (Region.cover_isRepeated w p valid repeated).resolve_right covered

theorem of_holdsShape {inner : Region} (h : a.holdsShape knownSharp inner)
    (covered : inner.shape.cover w inner.space inner.key sharp p ≠ 0) : a.cover w sharp p = 1 := by
  have touched : (inner.shapeHull knownSharp).touches sharp p := Decidable.by_contra (mt (Shape.cover_beyond w p valid) covered)
  simp [holdsShape] at h
  obtain within | ⟨known, inside, each⟩ := h
  · exact of_within w p valid within (by simp [cover, touched, coverAll, Scalar.zero_ne_one.symm])
  rw [cover, if_pos (Rect.touches_within inside touched)]
  refine coverAll_one w p fun region member => (each region member).elim (Region.cover_spares w p valid · touched) ?_
  cases valid known
  exact (Region.cover_encloses w p · covered)

theorem cover_same (h : a.same knownSharp b) : a.cover w sharp p = b.cover w sharp p := by
  obtain ⟨_, regions⟩ := a
  obtain ⟨_, others⟩ := b
  simp only [same, both_eq, Bool.and_eq_true, Rect.same_iff] at h
  suffices ∀ others, sameRegions knownSharp regions others → coverAll w sharp p regions = coverAll w sharp p others by
    simp only [cover, h.left, this others h.right]
  clear h
  induction regions with
  | nil => exact fun _ h => by rw [isNil_iff.mp h]
  | cons _ _ ih =>
    intro others h
    have ⟨rest, found, same⟩ := given_iff.mp h
    rw [Region.cover_takenFrom w p valid found, coverAll, ih rest same]

end Area

end Muskia
