import Muskia.Rule.Fold
/-!
# Luminance layers
-/

namespace Muskia

open Rule Color Scalar

variable {R : Type} [Scalar R] (w : World R)

/-- A SrcOver layer without bounds that only takes the luminance. -/
noncomputable abbrev Rule.lumaLayer (foldable : Bool) (boundsKey : Symbol) : LayerPaint :=
  ⟨none, .none, Num.one, [.luma], .srcOver, foldable, boundsKey⟩

variable {setup : Cmd} {shape : Shape} {foldable : Bool} {boundsKey : Symbol}

/-- `SaveLayer Luma { setup; Draw old }` ⇒ `Save { setup; Draw new }`, when the new paint's colour
is the luminance of the old one's: by a filter, or worked out beforehand. -/
theorem SubsumeLuma {old new : Paint} (idle : paintsNothing setup = true)
    (copies : old.blend.copiesOntoTransparent = true) (style : new.style = old.style)
    (blend : new.blend = .srcOver)
    (color : ∀ space p, source w new space p = Filter.luma.apply w (source w old space p))
    (canvas : w.Canvas) :
    (Cmd.saveLayer (lumaLayer foldable boundsKey) (.seq setup (.draw shape old))).paint w canvas =
      (Cmd.save (.seq setup (.draw shape new))).paint w canvas := by
  refine FoldFilter w rfl rfl (.seq (.idle idle) (.draw copies style blend fun _ _ => ?_))
    (noOverlap_single w (c := .draw shape old) idle (fun _ => trivial) _)
  simp only [color, stages, applyFilters, fade_one]

/-- `SaveLayer Luma { setup; Draw grey }` ⇒ `Save { setup; Draw black, as opaque as the grey was
light }`. White becomes opaque black, which `DstInToClip` can then take. -/
theorem SubsumeLuma.grey {style : Style} {level : Num} (idle : paintsNothing setup = true)
    (low : Nat.ble Num.zero level = true) (high : Nat.ble level Num.one = true) (canvas : w.Canvas) :
    (Cmd.saveLayer (lumaLayer foldable boundsKey) (.seq setup
      (.draw shape ⟨style, .solid level level level, Num.one, [], .srcOver⟩))).paint w canvas =
    (Cmd.save (.seq setup
      (.draw shape ⟨style, .solid Num.zero Num.zero Num.zero, level, [], .srcOver⟩))).paint w
        canvas :=
  SubsumeLuma w idle (by rfl) (by rfl) (by rfl) (canvas := canvas) fun _ _ => by
    simp [source, applyFilters, Shader.color, luma_is_black w 1 (level := level) (by simp [Num.isFraction, low, high])]

noncomputable abbrev Rule.flood (level : Num) (filters : List Filter) : Cmd :=
  .draw .everywhere ⟨.fill, .solid level level level, Num.one, filters, .srcOver⟩

/-- `SubsumeLuma` does not extend to two draws, in any world. Black over white has no luminance,
but the luminance of black is transparent, and hides nothing. -/
theorem luma_does_not_distribute (view : w.View) (p : w.Point) :
    (Cmd.saveLayer (lumaLayer foldable boundsKey) (.seq (flood Num.one []) (flood Num.zero []))).paint w
        ⟨view, w.everywhere⟩ w.transparent p ≠
      (Cmd.seq (flood Num.one [.luma]) (flood Num.zero [.luma])).paint w
        ⟨view, w.everywhere⟩ w.transparent p := by
  have white := luma_grey w 1 zero_le_one (le_refl _)
  have black : _ = transparent := luma_grey w 1 (le_refl _) zero_le_one
  have hides (dst : Color R) := srcOver_opaque w dst (src := ⟨1, 0, 0, 0⟩) rfl
  have unequal : (0 : R) ≠ 1 := fun same => by simpa [same, le_refl] using one_positive (R := R)
  simp [Cmd.paint, LayerPaint.restore, composite, Cmd.after, World.everywhere, World.transparent, LayerPaint.keeps,
    ImageFilter.apply, Style.covers, Shape.covers, applyFilters, Shader.color, hides, white, black]
  exact mt (congrArg Color.a) unequal

end Muskia
