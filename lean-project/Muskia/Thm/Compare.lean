import Muskia.Thm.Normalize
/-!
# Scenes that compare as the same give the same image
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] (w : World R)

noncomputable def Area.canvas (area : Area) (start : w.Canvas) : w.Canvas :=
  ⟨start.view, area.clip w start⟩

/-- `compare` accepts only scenes that paint as `scene` does. -/
def World.Compares (compare : Comparer) (scene : Scene) : Prop :=
  ∀ a other b, compare a other b → ∀ start, scene.paint w (a.canvas w start) = other.paint w (b.canvas w start)

theorem World.Compares.unclipped {w : World R} {compare : Comparer} {scene other : Scene}
    (sound : w.Compares compare scene) (h : compare [] other []) : scene.paint w = other.paint w :=
  funext fun start => by simpa [Area.canvas] using sound [] other [] h start

theorem Area.clip_join (inner outer : Area) (start : w.Canvas) :
    inner.clip w (outer.canvas w start) = Area.clip w (join inner outer) start :=
  funext fun _ => by simp [clip, canvas]; grind

theorem Area.clip_same {a b : Area} (h : a.same b) (start : w.Canvas) : a.clip w start = b.clip w start :=
  funext fun p => congrArg (start.clip p && ·) (of_same h)

theorem Item.of_sameSource {x y : Item} {a b : Area} {body other : Scene} {compare : Comparer}
    (sound : w.Compares compare body) (h : x.sameSource a body compare y b other) (start : w.Canvas) :
    composite w (a.clip w start) x.filters x.blend (x.source.image w start.view (body.paint w)) =
      composite w (b.clip w start) x.filters x.blend (y.source.image w start.view (other.paint w)) := by
  unfold sameSource at h
  split at h <;> simp at h <;> simp only [*, Source.image]
  · obtain ⟨rfl, solid | frame, area⟩ := h <;> rw [Area.clip_same w area]
    · cases ‹Shader› <;> first | rfl | contradiction
    · rw [Frame.space_same w _ frame]
  · obtain ⟨pointwise, otherPointwise, edge, same⟩ := h
    funext dst p
    have inside := congrFun (congrFun (sound a other b same ⟨start.view, w.everywhere⟩) w.transparent) p
    have edge := edge.imp (Item.apply_transparent w · (dst p)) (Area.of_same (w := w) (view := start.view) (p := p))
    simp only [composite, Scene.paint_pointwise w p pointwise, Scene.paint_pointwise w p otherPointwise,
      Area.canvas, Area.clip, World.everywhere, World.transparent] at inside ⊢
    by_cases inA : a.has w start.view p <;> by_cases inB : b.has w start.view p <;>
      simp [inA, inB] at inside edge ⊢ <;> grind
  · obtain ⟨rfl, frame, area, same⟩ := h
    rw [Frame.space_same w _ frame, Area.clip_same w area, sound.unclipped same]

theorem Scene.same_sound (scene : Scene) : w.Compares scene.same scene := by
  induction scene with
  | nil => intro _ other _ h _; cases isEmpty_iff.mp h; rfl
  | item _ x body ihBelow ihBody =>
    intro a other b h start
    cases other <;> try contradiction
    change (_ ⊓ _ ⊓ x.sameSource _ body body.same ..) ⊓ Scene.same .. at h
    simp only [both_eq, Bool.and_eq_true, Blend.same_iff, Filter.same_iff] at h
    obtain ⟨⟨blend, filters, source⟩, rest⟩ := h
    funext image
    rw [paint, paint, ihBelow a _ b rest, Area.clip_join, Area.clip_join, ← blend, ← filters]
    exact congrFun (Item.of_sameSource w ihBody source start) _
  | foreign _ _ _ _ body ihBelow ihBody =>
    intro a other b h start
    cases other <;> try contradiction
    change (_ ⊓ _ ⊓ _ ⊓ body.same ..) ⊓ Scene.same .. at h
    simp only [both_eq, Bool.and_eq_true, Nat.beq_eq] at h
    obtain ⟨⟨rfl, frame, area, same⟩, rest⟩ := h
    funext image
    rw [paint, paint, ihBelow a _ b rest, Area.clip_join, Area.clip_join, Area.clip_same w area,
      ihBody.unclipped same, Frame.space_same w _ frame]
    rfl

end Muskia
