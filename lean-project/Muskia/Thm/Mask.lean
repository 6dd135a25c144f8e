import Muskia.Thm.Plain
/-!
# Masks

A mask acts on all that lies below it, so these rules are for content that is drawn on transparency.
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] {w : World R} {sharp knownSharp : Bool} (p : Pixel)

theorem Layer.of_maskArea {mask : Layer} {area : Area} (found : mask.maskArea = some area) :
    ∃ c : Color R, c.a = 1 ∧ mask.image w sharp p = c.scale (area.cover w sharp p) := by
  cases mask <;> simp [maskArea] at found
  · exact ⟨withFullAlpha transparent, rfl, by simp [← found, Area.cover, image]⟩
  · obtain ⟨⟨rfl, over, solid⟩, rfl⟩ := found
    exact ⟨_, Item.color_opaque w sharp p solid ‹_›, (paint_srcOver w sharp p over).trans (over_transparent _)⟩

/-- `content; SaveLayer DstIn { opaque draw }` ⇒ `Clip to the draw; SaveLayer { content }`. The content
must keep to where the mask's own clip, whose coverage is `reach`, lets it act in full. -/
theorem Layer.dstIn_mask {mask : Layer} {area : Area} (found : mask.maskArea = some area) {reach : R} {content : Color R}
    (reached : reach = 1 ∨ content = transparent) :
    Blend.dstIn.composite w false reach content (mask.image w sharp p) = content.scale (area.cover w sharp p) := by
  obtain ⟨c, full, image⟩ := Layer.of_maskArea (w := w) (sharp := sharp) p found
  rw [image]
  obtain rfl | rfl := reached <;> by_channels

/-- `opaque draw; SaveLayer SrcIn { content }` ⇒ the same, where the layer's clip wholly covers the draw. -/
theorem Layer.srcIn_mask {mask : Layer} {area : Area} (found : mask.maskArea = some area) {reach : R} (content : Color R)
    (reached : area.cover w sharp p ≠ 0 → reach = 1) :
    (Blend.porterDuff .alpha .zero).composite w false reach (mask.image w sharp p) content = content.scale (area.cover w sharp p) := by
  obtain ⟨c, full, image⟩ := Layer.of_maskArea (w := w) (sharp := sharp) p found
  rw [image]
  by_cases zero : area.cover w sharp p = 0
  · rw [zero]; by_channels
  · rw [reached zero]; by_channels

theorem Layer.of_staysIn (valid : Valid w sharp knownSharp) {layer : Layer} {window area : Area}
    (h : layer.staysIn knownSharp area window) (inside : window.cover w sharp p = 1) (beyond : area.cover w sharp p ≠ 1)
    (isOpaque : Bool) (dst : Color R) : layer.paint w sharp p isOpaque dst = dst := by
  induction layer generalizing isOpaque dst window with
  | empty => rfl
  | item below x body ihBelow ihBody =>
    change (_ ⊔ _ ⊓ _ ⊓ body.staysIn knownSharp area _) ⊓ below.staysIn knownSharp area window at h
    simp at h
    rw [paint_item, ihBelow h.right inside]
    obtain within | ⟨group, ignores, stays⟩ := h.left
    · have := Classical.not_not.mp (mt (Area.of_within w p valid.sharp within) beyond)
      simp_all [Area.cover_tightened w p valid.sharp]
    obtain outside | kept := x.area.cover_hardPart w p valid.sharp
    · simp [x.area.cover_parts w p knownSharp, outside]
    · rw [Item.color_group w sharp p group, image, ihBody stays (by simp [kept, inside]), Blend.composite_transparent ignores]

end Muskia
