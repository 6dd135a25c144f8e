import Muskia.Check.Compare
import Muskia.Thm.Layer
/-!
# Terms that compare as the same paint the same
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] (w : World R)

/-- None of the areas wholly covers the pixel. -/
def Shows (sharp : Bool) (p : Pixel) (hidden : List Area) : Prop := ∀ area ∈ hidden, area.cover w sharp p ≠ 1

/-- `compare` accepts only terms that paint as `layer` does, wherever that shows. -/
def Compares (compare : Comparer) (layer : Layer) : Prop :=
  ∀ {sharp knownSharp : Bool} {hidden : List Area} {other : Layer} (p : Pixel), Valid w sharp knownSharp →
    compare knownSharp hidden other → Shows w sharp p hidden →
      ∀ isOpaque dst, layer.paint w sharp p isOpaque dst = other.paint w sharp p isOpaque dst

variable {w} {sharp knownSharp : Bool} {hidden : List Area} {p : Pixel} {x y : Item} {body other : Layer} {compare : Comparer}
  (valid : Valid w sharp knownSharp) (shows : Shows w sharp p hidden)

theorem Item.of_hides (h : x.hides) (isOpaque : Bool) (dst : Color R) :
    x.blend.apply w isOpaque dst (x.color w sharp p body) = x.color w sharp p body := by
  simp [hides] at h
  obtain ⟨blend, solid⟩ | blend := h <;> rw [blend]
  · have := color_opaque w sharp p solid body
    by_channels
  · by_channels

/-- `below; Draw` ⇒ `other; Draw`, at each pixel that an opaque draw wholly covers. -/
theorem Item.paint_hides (hides : x.hides) (covers : x.area.cover w sharp p = 1) (below other : Layer) (isOpaque : Bool) (dst : Color R) :
    (Layer.item below x body).paint w sharp p isOpaque dst = (Layer.item other x body).paint w sharp p isOpaque dst := by
  simp only [Layer.paint_item, covers, Blend.composite_one, Item.of_hides hides]

include valid in
/-- An item paints as its two parts do, one after the other. -/
theorem Layer.paint_cut {box : Rect} (h : y.isCutBy knownSharp box) {below : Layer} {isOpaque : Bool} {dst : Color R} :
    (item below y body).paint w sharp p isOpaque dst =
      (item (item below (y.within knownSharp (y.area.hull.beyond box)) body) (y.within knownSharp box) body).paint w sharp p isOpaque dst := by
  simp only [Item.isCutBy, both_eq, either_eq, Bool.and_eq_true, Bool.or_eq_true, Rect.same_iff] at h
  generalize y.area.hull.beyond box = rest at h
  obtain ⟨whole, adjoins, apart⟩ := h
  have shared : y.area.hull.touches sharp p ↔ box.touches sharp p ∨ rest.touches sharp p :=
    whole ▸ ⟨fun h => adjoins.elim (Rect.of_adjoins · h) (Rect.of_adjoins · (Rect.join_comm ▸ h) |>.symm), Rect.touches_join⟩
  have apart := Rect.of_apart (p := p) valid.sharp apart
  simp only [paint_item, Item.within, Area.cover_pruned w p valid.sharp]
  by_cases inBox : box.touches sharp p <;> by_cases inRest : rest.touches sharp p <;> simp_all [Area.cover, Item.color]

include valid shows

theorem Item.of_isHidden (h : x.isHidden knownSharp hidden) : x.area.cover w sharp p = 0 := by
  obtain ⟨area, member, within⟩ := List.any_eq_true.mp (exist_eq.symm.trans h)
  exact Classical.not_not.mp (mt (Area.of_within w p valid.sharp within) (shows area member))

theorem Layer.paint_shown (layer : Layer) (isOpaque : Bool) (dst : Color R) :
    (layer.shown knownSharp hidden).paint w sharp p isOpaque dst = layer.paint w sharp p isOpaque dst := by
  induction layer generalizing hidden with
  | empty => rfl
  | item below x body ih =>
    change Layer.paint w (pick _ (below.shown knownSharp hidden) (.item (below.shown knownSharp _) x body)) .. = _
    rw [pick_eq]
    split
    · rw [paint_item, Item.of_isHidden valid shows ‹_›, Blend.composite_zero, ih shows]
    by_cases hides : x.hides ∧ x.area.cover w sharp p = 1
    · exact Item.paint_hides hides.left hides.right ..
    · rw [paint_item, paint_item, ih (by rw [pick_eq]; split <;> simp_all [Shows])]

/-- `ClipOut shape` ⇒ nothing, at each pixel that shows, if later items hide all of the shape. -/
theorem Region.cover_cutsOnlyHidden {region : Region} (h : region.cutsOnlyHidden knownSharp hidden) : region.cover w sharp p = 1 := by
  simp [Region.cutsOnlyHidden] at h
  obtain ⟨difference, area, member, within⟩ := h
  have outside := Classical.not_not.mp (mt (Area.of_holdsShape w p valid.sharp within) (shows area member))
  simp only [Region.cover, difference, outside, ↓reduceIte]
  grind

theorem Area.cover_whereShown (area : Area) : (area.whereShown knownSharp hidden).cover w sharp p = area.cover w sharp p := by
  refine ite_congr rfl (fun _ => ?_) fun _ => rfl
  simp only [whereShown, those_eq]
  induction area.regions with
  | nil => rfl
  | cons region _ ih =>
    cases h : region.cutsOnlyHidden knownSharp hidden
    · simp [coverAll, h, ih]
    · simp [coverAll, h, ih, Region.cover_cutsOnlyHidden valid shows h]

theorem Item.of_same (sound : Compares w compare body) (h : x.same compare knownSharp hidden y other) :
    y.blend = x.blend ∧ y.area.cover w sharp p = x.area.cover w sharp p ∧ y.color w sharp p other = x.color w sharp p body := by
  simp only [same, both_eq, either_eq, Bool.and_eq_true, Bool.or_eq_true, Blend.same_iff, Filter.same_iff] at h
  obtain ⟨area, blend, filters, h⟩ := h
  refine ⟨blend.symm, .symm <| area.elim (Area.cover_same w p valid.sharp) fun shown => ?_, ?_⟩
  · simpa only [Area.cover_whereShown valid shows] using Area.cover_same w p valid.sharp shown
  rw [color, color, filters]
  congr 1
  unfold sameSource at h
  split at h <;> try contradiction
  all_goals simp only [*, Source.color]
  all_goals try simp at h
  · obtain ⟨rfl, solid | ⟨matrix, known | rfl⟩⟩ := h
    · cases ‹Shader› <;> first | rfl | contradiction
    · simp [Space.seen, valid.sharp known, matrix]
    · rfl
  · exact (sound p valid h shows ..).symm
  · obtain ⟨rfl, ⟨_, rfl⟩, same⟩ := h
    exact congrArg (w.imageFilter _ _ · p) (funext fun q => (sound (sharp := false) (knownSharp := false) (hidden := []) q ⟨nofun, nofun⟩ same (by simp [Shows]) ..).symm)

theorem Layer.of_without (sound : Compares w compare body) {rest : Layer} {mayCut : Bool}
    (h : other.without knownSharp mayCut hidden x.area.hull (x.same compare knownSharp hidden) = some rest) (isOpaque : Bool) (dst : Color R) :
    other.paint w sharp p isOpaque dst = (item rest x body).paint w sharp p isOpaque dst := by
  induction other generalizing rest with
  | empty => cases h
  | item below y inner ih =>
    change pick _ _ (pick _ (below.without ..) (pick _ (Option.rec (motive := fun _ => Option Layer) _ _ (below.without ..)) _)) = _ at h
    simp only [pick_eq] at h
    split at h
    · cases h
      simp only [paint_item, Item.of_same valid shows sound ‹_›]
    split at h
    · rw [paint_item, Item.of_isHidden valid shows ‹_›, Blend.composite_zero, ih h]
    split at h
    case isFalse =>
      simp only [Option.ite_none_right_eq_some, both_eq, Bool.and_eq_true, Option.some.injEq] at h
      obtain ⟨⟨isCut, same, _⟩, rfl⟩ := h
      rw [paint_cut valid isCut]
      simp only [paint_item, Item.of_same valid shows sound same]
    rename_i apart
    cases found : below.without knownSharp mayCut hidden x.area.hull (x.same compare knownSharp hidden) <;> rw [found] at h <;> cases h
    simp only [paint_item, ih found]
    by_cases touched : x.area.hull.touches sharp p
    · simp [Area.cover_outside w p (Rect.of_apart valid.sharp apart touched)]
    · simp [Area.cover_outside w p touched]

omit valid shows in
theorem Layer.compares (layer : Layer) : Compares w layer.same layer := by
  induction layer with
  | empty => exact fun p valid h shows _ _ => (paint_uncovered w _ p h fun _ => Item.of_isHidden valid shows).symm
  | item below x body ihBelow ihBody =>
    intro sharp knownSharp hidden other p valid h shows isOpaque dst
    change Option.rec (motive := fun _ => Bool) (_ ⊓ below.same ..) (below.same _ _)
      (other.without knownSharp (!x.isHidden knownSharp hidden) hidden x.area.hull (x.same body.same knownSharp hidden)) = true at h
    cases found : other.without knownSharp (!x.isHidden knownSharp hidden) hidden x.area.hull (x.same body.same knownSharp hidden) <;> rw [found] at h
    · have ⟨isHidden, same⟩ := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
      rw [paint_item, Item.of_isHidden valid shows isHidden, Blend.composite_zero, ihBelow p valid same shows]
    rw [of_without valid shows ihBody found]
    by_cases hides : x.hides ∧ x.area.cover w sharp p = 1
    · exact Item.paint_hides hides.left hides.right ..
    · rw [paint_item, paint_item, ihBelow p valid h (by rw [pick_eq]; split <;> simp_all [Shows])]

end Muskia
