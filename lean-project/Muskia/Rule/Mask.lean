import Muskia.Rule.Plain
/-!
# DstIn masks

A mask acts on all that lies below it, so these rules are for content that is drawn on transparency.
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] {w : World R} {sharp claimed : Bool} (p : Pixel)

/-- `content; SaveLayer DstIn { opaque draw }` ⇒ `Clip to the draw; SaveLayer { content }`. The content
must keep to where the mask's own clip, whose coverage is `reach`, lets it act in full. -/
theorem DstInToClip {mask : Layer} {area : Area} (found : mask.maskArea = some area) {reach : R} {content : Color R}
    (reached : reach = 1 ∨ content = transparent) :
    Blend.dstIn.composite w false reach content (mask.image w sharp p) = content.scale (area.cover w sharp p) := by
  suffices (mask.image w sharp p).a = area.cover w sharp p by obtain rfl | rfl := reached <;> by_channels
  cases mask <;> simp [Layer.maskArea] at found
  · simp [← found, Area.cover, transparent, Layer.image]
  · obtain ⟨⟨rfl, over, solid⟩, rfl⟩ := found
    simp [Layer.image, Layer.paint_srcOver w sharp p over]
    simp [Item.image, scale, Item.color_opaque w sharp p solid]

/-- `content; SaveLayer DstIn { opaque draw }` ⇒ `content`, when the draw wholly covers the content. A
gradient with opaque stops is such a draw. -/
theorem GradientMask {mask : Layer} {area : Area} (found : mask.maskArea = some area) {content : Color R}
    (covered : area.cover w sharp p = 1 ∨ content = transparent) :
    Blend.dstIn.composite w false 1 content (mask.image w sharp p) = content := by
  rw [DstInToClip p found (.inl rfl)]
  obtain h | h := covered <;> simp [h]

theorem Layer.of_staysIn (valid : Valid w sharp claimed) {layer : Layer} {window area : Area}
    (h : layer.staysIn claimed area window) (inside : window.cover w sharp p = 1) (beyond : area.cover w sharp p ≠ 1)
    (isOpaque : Bool) (dst : Color R) : layer.paint w sharp p isOpaque dst = dst := by
  induction layer generalizing isOpaque dst window with
  | empty => rfl
  | item below x body ihBelow ihBody =>
    change (_ ⊔ _ ⊓ _ ⊓ body.staysIn claimed area _) ⊓ below.staysIn claimed area window at h
    simp at h
    rw [paint_item, ihBelow h.right inside]
    obtain within | ⟨group, ignores, stays⟩ := h.left
    · have := Classical.not_not.mp (mt (Area.of_within w p valid.sharp within) beyond)
      simp_all
    obtain outside | kept := x.area.cover_hardPart w p valid.sharp
    · simp [x.area.cover_parts w p claimed, outside]
    · rw [Item.color_group w sharp p group, image, ihBody stays (by simp [kept, inside]), EmptyLayer ignores]

end Muskia
