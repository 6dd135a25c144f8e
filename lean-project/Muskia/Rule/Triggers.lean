prelude
import Muskia.Rule.Luma
import Muskia.Rule.Mask
import Muskia.Rule.Plain
/-!
# The semantics and the rules in the form that `grind` can match

Each left side is fully applied and fixes every variable, and each condition is an equation.
`MuskiaGrind.lean` holds the annotations. `FoldOpacity` and `TightBounds` have no such form, since
their right sides hold numbers that the left does not fix.
-/

namespace Muskia.Trigger

noncomputable section

open Rule Machine

theorem denote_ext {a b : Cmd}
    (same : ∀ (R : Type) [Scalar R] (w : World R) (canvas : w.Canvas) (image : w.Image),
      a.paint w canvas image = b.paint w canvas image) :
    denote a = denote b :=
  funext fun R => funext fun _ => funext fun w => funext fun image => same R w _ image

variable {R : Type} [Scalar R] (w : World R) (canvas : w.Canvas) (image : w.Image)
  (l : LayerPaint) (a b : Cmd) (shape : Shape) (paint : Paint)

/-! ## The semantics -/

/-- A Restore, given what the layer holds. -/
def finished (top : w.Image) : w.Image :=
  (restored w l canvas (.backdrop image) (.backdrop top)).image

theorem paint_skip : Cmd.skip.paint w canvas image = image := rfl
theorem paint_clip (op : ClipOp) : (Cmd.clip op shape).paint w canvas image = image := rfl
theorem paint_transform (change : Transform) : (Cmd.transform change).paint w canvas image = image :=
  rfl
theorem paint_save : (Cmd.save a).paint w canvas image = a.paint w canvas image := rfl

theorem paint_seq :
    (Cmd.seq a b).paint w canvas image = b.paint w (a.after w canvas) (a.paint w canvas image) :=
  rfl

theorem paint_saveLayer : (Cmd.saveLayer l a).paint w canvas image =
    finished w canvas image l (a.paint w (opened w l canvas) w.blank) :=
  rfl

theorem after_skip : Cmd.skip.after w canvas = canvas := rfl
theorem after_seq : (Cmd.seq a b).after w canvas = b.after w (a.after w canvas) := rfl
theorem after_draw : (Cmd.draw shape paint).after w canvas = canvas := rfl
theorem after_save : (Cmd.save a).after w canvas = canvas := rfl
theorem after_saveLayer : (Cmd.saveLayer l a).after w canvas = canvas := rfl

/-! ## The rules -/

theorem SrcOverLayer (effect : l.imageFilter = .none) (alpha : Nat.beq l.alpha Num.one = true)
    (filters : l.filters = []) (blend : l.blend = .srcOver) (unbounded : l.bounds = none)
    (over : onlySrcOver a = true) :
    (Cmd.saveLayer l a).paint w canvas image = a.paint w canvas image :=
  congrFun (Muskia.SrcOverLayer w ⟨effect, Num.eq_of_beq alpha, filters⟩ blend unbounded over _) _

theorem DstInToClip (effect : l.imageFilter = .none) (blend : l.blend = .dstIn)
    (filters : allKeepTransparent l.filters = true) (stays : allKeepOpaque (stages l) = true)
    (pointwise : isPointwise a = true) (fill : paint.style = .fill)
    (copies : paint.blend.copiesOntoTransparent = true) (solid : isOpaque paint = true) :
    (Cmd.saveLayer l (.draw shape paint)).paint w canvas (a.paint w canvas w.blank) =
      a.paint w ((Cmd.clip .intersect shape).after w canvas) w.blank :=
  Muskia.DstInToClip w (clips := .skip) (fun _ _ => rfl) ⟨effect, blend, filters⟩ pointwise rfl fill
    copies fun _ _ => filters_opaque w stays (source_opaque w solid _ _)

theorem GradientMask (content : Paint) (effect : l.imageFilter = .none) (blend : l.blend = .dstIn)
    (filters : allKeepTransparent l.filters = true) (stays : allKeepOpaque (stages l) = true)
    (copies : paint.blend.copiesOntoTransparent = true) (solid : isOpaque paint = true)
    (style : paint.style = content.style) :
    (Cmd.saveLayer l (.draw shape paint)).paint w canvas
        ((Cmd.draw shape content).paint w canvas w.blank) =
      (Cmd.draw shape content).paint w canvas w.blank :=
  Muskia.GradientMask.same_shape w (fun _ _ => rfl) ⟨effect, blend, filters⟩ copies solid stays style

theorem FoldFilter (quiet : isQuiet l = true) (unbounded : l.bounds = none)
    (effect : l.imageFilter = .none) (alpha : Nat.beq l.alpha Num.one = true)
    (plain : paint.filters = []) (copies : paint.blend.copiesOntoTransparent = true) :
    (Cmd.saveLayer l (.draw shape paint)).paint w canvas image =
      (Cmd.draw shape ⟨paint.style, paint.shader, paint.alpha, l.filters, l.blend⟩).paint w canvas
        image := by
  refine congrFun (Muskia.FoldFilter w (body := .draw shape paint) (folded := .draw shape _) quiet
    unbounded (.draw copies (by rfl) (by rfl) fun _ _ => ?_) trivial) _
  simp only [source, stages, effect, plain, Num.eq_of_beq alpha, applyFilters, fade_one]

theorem SubsumeLuma (style : Style) (level full alpha : Num) (foldable : Bool) (doubt : Symbol)
    (low : Nat.ble Num.zero level = true) (high : Nat.ble level Num.one = true)
    (solid : Nat.beq full Num.one = true) (unfaded : Nat.beq alpha Num.one = true) :
    (Cmd.saveLayer ⟨none, .none, alpha, [.luma], .srcOver, foldable, doubt⟩
        (.draw shape ⟨style, .solid level level level, full, [], .srcOver⟩)).paint w canvas image =
      (Cmd.draw shape ⟨style, .solid Num.zero Num.zero Num.zero, level, [], .srcOver⟩).paint w canvas
        image := by
  rw [Num.eq_of_beq solid, Num.eq_of_beq unfaded]
  exact congrFun (Muskia.SubsumeLuma.grey w (setup := .skip) rfl low high canvas) image

theorem EmptyLayer (quiet : isQuiet l = true) (empty : paintsNothing a = true) :
    (Cmd.saveLayer l a).paint w canvas image = image :=
  congrFun (Muskia.EmptyLayer w quiet empty _) _

theorem EmptyBackdrop (effect : l.imageFilter = .none) (alpha : Nat.beq l.alpha Num.one = true)
    (filters : l.filters = []) (copies : l.blend.copiesOntoTransparent = true)
    (unbounded : l.bounds = none) (pointwise : isPointwise a = true) :
    (Cmd.saveLayer l a).paint w canvas w.blank = a.paint w canvas w.blank :=
  Muskia.EmptyBackdrop w (fun _ _ => rfl) ⟨effect, Num.eq_of_beq alpha, filters⟩ copies unbounded
    pointwise

end

end Muskia.Trigger
