import Muskia.Thm.Mask
import Muskia.Thm.Compare
/-!
# A normal form paints what its term paints
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] (w : World R)

/-- `normalize` gives terms that paint as `layer` does inside their window, and nothing outside. -/
def Normalizes (normalize : Layer.Normalizer) (layer : Layer) : Prop :=
  ∀ {sharp knownSharp onTransparent isOpaque : Bool} (window : Area) (p : Pixel) {dst : Color R},
    Valid w sharp knownSharp → OnTransparent onTransparent isOpaque dst →
      (window.cover w sharp p = 0 → (normalize knownSharp onTransparent window).paint w sharp p isOpaque dst = dst) ∧
      (window.cover w sharp p = 1 →
        (normalize knownSharp onTransparent window).paint w sharp p isOpaque dst = layer.paint w sharp p isOpaque dst)

variable {w} {sharp knownSharp : Bool} {normalize ofBelow ofBody : Layer.Normalizer} {layer below body : Layer}

theorem Normalizes.image (sound : Normalizes w normalize layer) (valid : Valid w sharp knownSharp) (p : Pixel) {window : Area}
    (hard : IsHard (window.cover w sharp p)) :
    (normalize knownSharp true window).image w sharp p = (layer.image w sharp p).scale (window.cover w sharp p) := by
  have ⟨outside, inside⟩ := sound (onTransparent := true) window p valid fun _ => ⟨rfl, rfl⟩
  obtain h | h := hard <;> simp [Layer.image, outside, inside, h]

theorem Normalizes.masked (sound : Normalizes w normalize layer) (valid : Valid w sharp knownSharp) (p : Pixel) (area : Area) :
    (Layer.masked normalize knownSharp area).image w sharp p = (layer.image w sharp p).scale (area.cover w sharp p) := by
  rw [Layer.masked, Layer.image_clipped valid, sound.image valid p (area.cover_hardPart w p valid.sharp), area.cover_parts w p knownSharp]
  by_channels

theorem Layer.image_contentOf (valid : Valid w sharp knownSharp) (p : Pixel) (x : Item) :
    (body.contentOf knownSharp x).image w sharp p = applyFilters w x.filters (body.image w sharp p) := by
  rw [contentOf, Layer.image_filtered valid, pick_eq]
  split
  · rfl
  · exact congrArg _ (paint_shown valid (by simp [Shows]) ..)

theorem Normalizes.group {x : Item} (group : x.source = .group) (soundBelow : Normalizes w ofBelow below)
    (soundBody : Normalizes w ofBody body) : Normalizes w (below.normalizeGroup x ofBelow ofBody) (.item below x body) := by
  intro sharp knownSharp onTransparent isOpaque window p dst valid start
  have ⟨outside, inside⟩ := soundBelow window p valid start
  have covers : ((x.area.meet window).pruned knownSharp).cover w sharp p = x.area.cover w sharp p * window.cover w sharp p := by
    rw [Area.cover_pruned w p valid.sharp, Area.cover_meet]
  simp only [Layer.normalizeGroup, pick_eq]
  generalize (x.area.meet window).pruned knownSharp = area at *
  have hard := area.cover_hardPart w p valid.sharp
  have cut : ((ofBody knownSharp true (area.hardPart knownSharp)).contentOf knownSharp x).image w sharp p =
      (x.color w sharp p body).scale ((area.hardPart knownSharp).cover w sharp p) := by
    rw [Layer.image_contentOf valid, soundBody.image valid p hard, Item.color_group w sharp p group]
    obtain h | h := hard <;> simp [h]
  generalize (ofBody knownSharp true (area.hardPart knownSharp)).contentOf knownSharp x = content at *
  have stays := Layer.paint_putGroup p valid start (ofBelow knownSharp onTransparent window) area x.blend cut
  have stays := And.intro
    (fun h : window.cover w sharp p = 0 => stays.trans (c := dst) (by simp [covers, h, outside h]))
    (fun h : window.cover w sharp p = 1 => stays.trans (c := (Layer.item below x body).paint w sharp p isOpaque dst)
      (by simp [covers, h, inside h, Layer.paint_item]))
  split <;> rename_i h
  case isFalse =>
    split <;> rename_i h <;> try exact stays
    cases found : (ofBelow knownSharp onTransparent window).maskArea with
    | none => exact stays
    | some mask =>
      simp only []
      split <;> rename_i within <;> try exact stays
      simp at h
      obtain ⟨rfl, rfl⟩ := start h.right
      have hard := mask.cover_hardPart w p valid.sharp
      have masked : (Layer.masked (fun sharp _ window => (ofBody sharp true window).contentOf sharp x) knownSharp mask).image w sharp p =
          (x.color w sharp p body).scale (mask.cover w sharp p) := by
        rw [Layer.masked, Layer.image_clipped valid, Layer.image_contentOf valid, soundBody.image valid p hard, Item.color_group w sharp p group,
          mask.cover_parts w p knownSharp]
        obtain h | h := hard <;> simp [h]
      have masked := masked.trans (Layer.srcIn_mask p found _ (Area.of_within w p valid.sharp within)).symm
      exact ⟨fun zero => masked.trans (by simp [covers, zero, Layer.image, outside zero]),
        fun one => masked.trans (by simp [covers, one, Layer.image, inside one, Layer.paint_item, h.left])⟩
  cases found : content.maskArea with
  | none => exact stays
  | some mask =>
    simp at h
    obtain ⟨blend, known, reaches⟩ := h
    obtain ⟨rfl, rfl⟩ := start known
    have masked := soundBelow.masked valid p ((mask.meet window).pruned knownSharp)
    rw [Area.cover_pruned w p valid.sharp, Area.cover_meet] at masked
    refine ⟨fun h => masked.trans (by simp [h]), fun h => masked.trans ?_⟩
    rw [Layer.paint_item, blend, h, mul_one]
    by_cases reached : x.area.cover w sharp p = 1
    · have parts := area.cover_parts w (sharp := sharp) p knownSharp
      have : (area.hardPart knownSharp).cover w sharp p = 1 :=
        hard.resolve_left fun zero => Scalar.zero_ne_one (by rwa [zero, covers, reached, h, zero_mul, mul_one, eq_comm] at parts)
      rw [← Layer.dstIn_mask p found (.inl reached), cut, this, scale_one]
    · have stays := reaches.resolve_left fun within =>
        reached (Area.of_within w p valid.sharp within (h ▸ Scalar.zero_ne_one.symm))
      simp only [Layer.image, Layer.of_staysIn p valid stays h reached]
      by_channels

theorem Normalizes.draw {x : Item} (draw : ¬x.isGroup) (soundBelow : Normalizes w ofBelow below)
    (soundBody : Normalizes w ofBody body) : Normalizes w (Layer.normalizeDraw x ofBelow ofBody) (.item below x body) := by
  intro sharp knownSharp onTransparent isOpaque window p dst valid start
  simp only [Layer.normalizeDraw]
  cases found : pick onTransparent (x.hole knownSharp window.hull) none with
  | some hole =>
    simp only [pick_eq, Option.ite_none_right_eq_some] at found
    obtain ⟨rfl, rfl⟩ := start found.left
    have masked := soundBelow.masked valid p (((Area.of [hole.inverse]).meet window).pruned knownSharp)
    rw [Area.cover_pruned w p valid.sharp, Area.cover_meet, Area.cover_of] at masked
    refine ⟨fun h => masked.trans (by simp [h]), fun h => masked.trans ?_⟩
    have touched := Decidable.by_contra fun outside => Scalar.zero_ne_one ((Area.cover_outside w p outside).symm.trans h)
    rw [h, mul_one]
    exact (Item.image_hole p valid found.right body (.inl touched)).symm
  | none =>
    have ⟨outside, inside⟩ := soundBelow window p valid start
    have unchanged : (ofBody false true .everywhere).image w false = body.image w false :=
      funext fun q => by simpa using soundBody.image (sharp := false) (knownSharp := false) ⟨nofun, nofun⟩ q (window := .everywhere) (.inr (by simp))
    have source : x.source.color w sharp p ((ofBody false true .everywhere).image w) = x.source.color w sharp p (body.image w) := by
      cases source : x.source <;> simp_all [Source.color]
    simp only []
    rw [Layer.paint_put p valid start, Item.paint_plainBlend p valid]
    simp only [Layer.paint_item, Item.filtered_eq p valid _ _ (ofBody false true .everywhere), Area.cover_pruned w p valid.sharp, Area.cover_meet]
    exact ⟨fun h => by simp [h, outside h], fun h => by simp [h, inside h, Item.color, applyFilters, source]⟩

theorem Normalizes.nothing : Normalizes w (fun _ _ _ => .empty) .empty := fun _ _ _ _ _ => ⟨fun _ => rfl, fun _ => rfl⟩

theorem Normalizes.matte {x : Item} (group : x.source = .group) (soundBelow : Normalizes w ofBelow below)
    (soundBody : Normalizes w ofBody body) : Normalizes w (below.normalizeMatte x ofBelow ofBody) (.item below x body) := by
  intro sharp knownSharp onTransparent isOpaque window p dst valid start
  have stays := Normalizes.group group soundBelow soundBody window p valid start
  simp only [Layer.normalizeMatte, pick_eq]
  split <;> rename_i h <;> try exact stays
  cases found : (ofBelow knownSharp true .everywhere).maskArea with
  | none => exact stays
  | some mask =>
    simp only []
    split <;> rename_i within <;> try exact stays
    have erased := Normalizes.draw (x := Layer.eraser mask) (by simp [Layer.eraser])
      (Normalizes.group (x := x.withBlend .srcOver) group Normalizes.nothing soundBody) Normalizes.nothing window p valid start
    refine ⟨erased.left, fun one => (erased.right one).trans ?_⟩
    simp at h
    obtain ⟨rfl, rfl⟩ := start h.right
    obtain ⟨c, full, image⟩ := Layer.of_maskArea (w := w) (sharp := sharp) p found
    rw [soundBelow.image valid p (.inr (by simp))] at image
    have image : below.paint w sharp p false transparent = c.scale (mask.cover w sharp p) := by simpa using image
    have solid := Item.color_opaque w sharp p (x := Layer.eraser mask) rfl .empty
    simp only [Layer.paint_item, image, h.left, Item.color_withBlend]
    generalize (Layer.eraser mask).color w sharp p .empty = black at solid
    simp only [Layer.eraser, Item.withBlend, Layer.paint]
    by_cases zero : mask.cover w sharp p = 0
    · rw [zero]; by_channels
    · rw [Area.of_within w p valid.sharp within zero]; by_channels

theorem Layer.normalizes (layer : Layer) : Normalizes w layer.normalize layer := by
  induction layer with
  | empty => exact Normalizes.nothing
  | item below x body ihBelow ihBody =>
    show Normalizes w (pick x.isGroup (below.normalizeMatte x below.normalize body.normalize) (normalizeDraw x below.normalize body.normalize)) _
    rw [pick_eq]
    split <;> rename_i group
    · exact Normalizes.matte (Item.isGroup_iff.mp group) ihBelow ihBody
    · exact Normalizes.draw group ihBelow ihBody

theorem Layer.paint_spliced (layer base : Layer) (sharp : Bool) (p : Pixel) (isOpaque : Bool) (dst : Color R) :
    (layer.spliced base).paint w sharp p isOpaque dst = layer.paint w sharp p isOpaque (base.paint w sharp p isOpaque dst) := by
  induction layer generalizing base sharp p isOpaque dst with
  | empty => rfl
  | item below x body ihBelow ihBody =>
    show Layer.paint w (pick (x.onlyGroups ⊓ body.all (·.blend.isSrcOver)) (body.spliced (below.spliced base))
      (.item (below.spliced base) x (body.spliced .empty))) .. = _
    rw [pick_eq]
    split <;> rename_i h
    · have ⟨bare, over⟩ := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
      obtain rfl : x = .plainGroup .everywhere := by
        obtain ⟨⟨_, regions⟩, _, filters, _⟩ := x
        cases regions <;> cases filters <;> simp_all [Item.onlyGroups, Item.plainGroup, isNil, Rect.same_iff]
      rw [ihBody, ihBelow, Layer.paint_srcOver w _ _ rfl, Item.image_plainGroup, ← Layer.image_over (over := over)]
      simp
    · simp only [Layer.paint, ihBelow, ihBody]

end Muskia
