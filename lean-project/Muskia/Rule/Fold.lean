prelude
import Muskia.Rule.Carry
/-!
# Moving a layer's filters, alpha and blend onto its content

Each rule is for a layer without bounds. `TightBounds` and `BoundsToClip` take them off first.
-/

namespace Muskia

open Rule Color Scalar

variable {R : Type} [Scalar R] (w : World R) {l : LayerPaint} {body folded setup : Cmd}

/-- `SaveLayer filters { draws }` ⇒ `Save { draws, each with the filters }`, when no two of the draws
and inner layers overlap. The filters include those of an image filter that has nothing else. -/
theorem FoldFilter {canvas : w.Canvas} (quiet : isQuiet l = true) (unbounded : l.bounds = none)
    (carries : Carries w (stages l) l.blend body folded)
    (apart : NoOverlap w body ⟨canvas.view, w.everywhere⟩) :
    (Cmd.saveLayer l body).paint w canvas = (Cmd.save folded).paint w canvas :=
  fold_of_splits quiet unbounded carries
    (splits_of_noOverlap apart carries.pointwise.left (quiet_restore quiet))

theorem Rule.noOverlap_single {c : Cmd} (idle : paintsNothing setup = true)
    (single : ∀ canvas, NoOverlap w c canvas) (canvas : w.Canvas) :
    NoOverlap w (.seq setup c) canvas :=
  ⟨noOverlap_idle w idle _, single _, fun p => .inl (touches_idle w idle _ p)⟩

/-- `SaveLayer filters blend { setup; Draw }` ⇒ `Save { setup; Draw with the filters and blend }`. -/
theorem FoldFilter.one_draw {shape : Shape} {paint : Paint} (quiet : isQuiet l = true)
    (unbounded : l.bounds = none) (idle : paintsNothing setup = true)
    (copies : paint.blend.copiesOntoTransparent = true) (canvas : w.Canvas) :
    (Cmd.saveLayer l (.seq setup (.draw shape paint))).paint w canvas =
      (Cmd.save (.seq setup (.draw shape
        { paint with filters := paint.filters ++ stages l, blend := l.blend }))).paint w canvas :=
  FoldFilter w quiet unbounded
    (.seq (.idle idle) (.draw copies rfl rfl fun _ _ => filters_append w _ _ _))
    (noOverlap_single w (c := .draw shape paint) idle (fun _ => trivial) _)

/-- `SaveLayer SrcOver filters { draws }` ⇒ `Save { draws, each with the filters }`, when the draws
are opaque and SrcOver, and the filters keep them opaque. They may overlap. -/
theorem FoldFilter.opaque_draws (quiet : isQuiet l = true) (unbounded : l.bounds = none)
    (blend : l.blend = .srcOver) (carries : Carries w (stages l) l.blend body folded)
    (solid : every (fun paint => isSrcOver paint.blend && isOpaque paint) (fun _ => false) body = true)
    (stays : allKeepOpaque (stages l) = true) (canvas : w.Canvas) :
    (Cmd.saveLayer l body).paint w canvas = (Cmd.save folded).paint w canvas := by
  refine fold_of_splits quiet unbounded carries ?_
  rw [blend]
  refine splits_of_srcOver (fun c => c.a = one ∨ c = transparent) solid
    (every_weaken solid (fun _ h => (and_parts h).left) fun _ h => Bool.noConfusion h)
    (fun _ _ _ h => opaque_or_untouched h _ _ _) (fun x y good => ?_) _
  cases good with
  | inl full => rw [srcOver_opaque w _ full, srcOver_opaque w _ (filters_opaque w stays full)]
  | inr clear =>
    rw [clear, applyFilters_transparent w (and_parts (and_parts quiet).right).left,
      srcOver_transparent, srcOver_transparent]

/-- `SaveLayer SrcOver tint { draws }` ⇒ `Save { draws, each with the tint }`, when the tint is
opaque and the draws are SrcOver. They may overlap and be translucent. -/
theorem FoldFilter.tint {red green blue : Num} (quiet : isQuiet l = true)
    (unbounded : l.bounds = none) (blend : l.blend = .srcOver)
    (carries : Carries w (stages l) l.blend body folded) (over : onlySrcOver body = true)
    (tint : ∀ c, applyFilters w (stages l) c = (Filter.tint red green blue Num.one).apply w c)
    (canvas : w.Canvas) :
    (Cmd.saveLayer l body).paint w canvas = (Cmd.save folded).paint w canvas := by
  refine fold_of_splits quiet unbounded carries ?_
  rw [blend]
  refine splits_of_srcOver (fun _ => True) over over (fun _ _ _ _ => trivial) (fun x y _ => ?_) _
  simp only [tint, Filter.apply, Num.value_one]
  by_channels
  simp only [add_mul, mul_assoc]

/-- `SaveLayer alpha blend { draws }` ⇒ `Save { draws, each faded and with the blend }`, when no two
of the draws and inner layers overlap. -/
theorem FoldOpacity {canvas : w.Canvas} (effect : l.imageFilter = .none) (filters : l.filters = [])
    (ignores : l.blend.ignoresTransparent = true) (unbounded : l.bounds = none)
    (carries : Carries w [.fade l.alpha] l.blend body folded)
    (apart : NoOverlap w body ⟨canvas.view, w.everywhere⟩) :
    (Cmd.saveLayer l body).paint w canvas = (Cmd.save folded).paint w canvas := by
  have fades : stages l = [.fade l.alpha] := by simp only [stages, effect, filters]
  refine FoldFilter w ?_ unbounded (fades ▸ carries) apart
  simp only [isQuiet, filtersPixels, effect, fades, ignores]
  rfl

theorem Rule.fade_fade {inner outer product : Num}
    (exact : (product.value : R) = outer.value * inner.value) (c : Color R) :
    (Filter.fade product).apply w c = (Filter.fade outer).apply w ((Filter.fade inner).apply w c) := by
  simp only [Filter.apply, Color.scale, exact, mul_assoc]

/-- `SaveLayer α blend { setup; Draw β }` ⇒ `Save { setup; Draw αβ blend }`. -/
theorem FoldOpacity.one_draw {shape : Shape} {paint : Paint} {alpha : Num}
    (effect : l.imageFilter = .none) (filters : l.filters = [])
    (ignores : l.blend.ignoresTransparent = true) (unbounded : l.bounds = none)
    (idle : paintsNothing setup = true) (copies : paint.blend.copiesOntoTransparent = true)
    (plain : paint.filters = []) (product : (alpha.value : R) = l.alpha.value * paint.alpha.value)
    (canvas : w.Canvas) :
    (Cmd.saveLayer l (.seq setup (.draw shape paint))).paint w canvas =
      (Cmd.save (.seq setup (.draw shape { paint with alpha, blend := l.blend }))).paint w canvas :=
  FoldOpacity w effect filters ignores unbounded
    (.seq (.idle idle) (.draw copies rfl rfl fun _ _ => by
      simp only [source, plain, applyFilters, fade_fade w product]))
    (noOverlap_single w (c := .draw shape paint) idle (fun _ => trivial) _)

/-- `SaveLayer α blend { setup; SaveLayer β { body } }` ⇒
`Save { setup; SaveLayer αβ blend { body } }`. The inner layer keeps its bounds and image filter. -/
theorem FoldOpacity.one_layer {inner : LayerPaint} {alpha : Num} (effect : l.imageFilter = .none)
    (filters : l.filters = []) (ignores : l.blend.ignoresTransparent = true)
    (unbounded : l.bounds = none) (idle : paintsNothing setup = true)
    (copies : inner.blend.copiesOntoTransparent = true)
    (sameBounds : inner.blend.ignoresTransparent = true) (plain : inner.filters = [])
    (product : (alpha.value : R) = l.alpha.value * inner.alpha.value) (canvas : w.Canvas) :
    (Cmd.saveLayer l (.seq setup (.saveLayer inner body))).paint w canvas =
      (Cmd.save (.seq setup (.saveLayer { inner with alpha, blend := l.blend } body))).paint w
        canvas := by
  refine FoldOpacity w effect filters ignores unbounded
    (.seq (.idle idle) (.layer copies rfl (funext fun _ => funext fun _ => ?_) rfl fun _ => ?_))
    (noOverlap_single w (c := .saveLayer inner body) idle (fun _ => trivial) _)
  · simp only [LayerPaint.keeps, LayerPaint.ignoresBounds, ignores, sameBounds]; rfl
  · simp only [plain, applyFilters, fade_fade w product]

end Muskia
