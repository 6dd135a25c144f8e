prelude
import Muskia.Check.Patch
import Muskia.Thm.Compare
/-!
# The checker is sound

Generated proofs use `Patch.agree` and `Patch.denote_eq`, at the end of this file.
-/

namespace Muskia

section

variable {R : Type} [Scalar R] {w : World R} {known : Known} {canvas : w.Canvas} {image : w.Image}

theorem check_sound {a b : Cmd} (h : check known a b = true) (holds : known.Holds w canvas image) :
    a.paint w canvas image = b.paint w canvas image := by
  have start : Cursor.canvas w ⟨pick known.atOrigin .origin .current, []⟩ canvas = canvas := by
    cases atOrigin : known.atOrigin with
    | false => exact Cursor.canvas_current w canvas
    | true =>
      have space : Frame.origin.space w canvas.view = canvas.view.current :=
        (Frame.space_origin w _).trans (holds.atOrigin atOrigin).symm
      show (⟨⟨Frame.origin.space w canvas.view, _⟩, Area.gate w [] canvas⟩ : w.Canvas) = _
      rw [space, Area.gate_nil]
  have same := congrFun (congrFun ((Scene.same_sound w _).unclipped h) canvas) image
  rw [a.build_sound w _ _ _ _ _ _ holds.upright holds.fresh,
    b.build_sound w _ _ _ _ _ _ holds.upright holds.fresh, start] at same
  exact same

/-- What each allowed change keeps true, the whole command does. -/
theorem Cmd.after_keeps {transforms : Transform → Bool} {clips : Bool} (holds : w.Canvas → Prop)
    (byTransform : ∀ change canvas, transforms change = true → holds canvas →
      holds ((Cmd.transform change).after w canvas))
    (byClip : ∀ op shape canvas, clips = true → holds canvas → holds ((Cmd.clip op shape).after w canvas))
    {cmd : Cmd} (h : cmd.changesOnly transforms clips = true) (before : holds canvas) :
    holds (cmd.after w canvas) := by
  induction cmd generalizing canvas with
  | skip | draw | save | saveLayer | foreign => exact before
  | seq _ _ first second => exact second (of_both h).right (first (of_both h).left before)
  | transform change => exact byTransform change canvas h before
  | clip op shape => exact byClip op shape canvas h before

theorem Cmd.after_keepsState {cmd : Cmd} (h : cmd.keepsState = true) : cmd.after w canvas = canvas :=
  after_keeps (transforms := fun _ => false) (clips := false) (· = canvas)
    (fun _ _ h => nomatch h) (fun _ _ _ h => nomatch h) h rfl

theorem Paint.of_clears {paint : Paint} (h : paint.clears = true) (dst src : Color R) :
    paint.style = .fill ∧
      paint.blend.apply w dst (applyFilters w (.fade paint.alpha :: paint.filters) src) = .transparent := by
  unfold clears at h
  split at h
  · refine ⟨rfl, ?_⟩
    simp only [Num.eq_of_beq h, applyFilters, Filter.apply, Num.value_zero]
    by_channels
  · exact ⟨rfl, by by_channels⟩
  · exact Bool.noConfusion h

theorem Cmd.of_leavesFresh (cmd : Cmd) {fresh : Bool} (before : w.Fresh fresh canvas image) :
    w.Fresh (cmd.leavesFresh fresh) (cmd.after w canvas) (cmd.paint w canvas image) := by
  induction cmd generalizing fresh canvas image with
  | skip | transform => exact before
  | save | saveLayer | foreign => exact fun h => nomatch h
  | seq _ _ first second => exact second (first before)
  | clip => exact fun h p inClip => before h p (and_parts inClip).left
  | draw shape how =>
    intro h p inClip
    have inClip : canvas.clip p = true := inClip
    have ⟨fills, clear⟩ := Paint.of_clears (w := w) (of_both h).right (image p)
      (how.shader.color w canvas.view.current p)
    simp only [paint, composite, inClip, fills, clear, Shape.of_same (of_both h).left]
    rfl

theorem Known.Holds.after (holds : known.Holds w canvas image) (cmd : Cmd) :
    (known.after cmd).Holds w (cmd.after w canvas) (cmd.paint w canvas image) where
  upright h := by
    refine Cmd.after_keeps (fun canvas => w.Upright canvas.view) (fun change _ isUpright before => ?_)
      (fun _ _ _ _ => id) (of_both h).right (holds.upright (of_both h).left)
    cases change with
    | concat => exact ⟨w.upright_concat before.left (Matrix.upright isUpright), before.right⟩
    | set => exact ⟨w.upright_concat before.right (Matrix.upright isUpright), before.right⟩
    | warp => exact Bool.noConfusion isUpright
  atOrigin h :=
    Cmd.after_keeps (transforms := fun _ => false)
      (fun canvas => canvas.view.current = canvas.view.origin) (fun _ _ h => nomatch h)
      (fun _ _ _ _ => id) (of_both h).right (holds.atOrigin (of_both h).left)
  fresh := cmd.of_leavesFresh holds.fresh

theorem Known.Holds.inside (holds : known.Holds w canvas image) (filter : ImageFilter) :
    Known.Holds ⟨known.upright, known.atOrigin, true⟩ w ⟨filter.inside w canvas.view, w.everywhere⟩ w.blank := by
  cases filter with
  | none | color => exact ⟨holds.upright, holds.atOrigin, fun _ _ _ => rfl⟩
  | other =>
    exact ⟨fun h => have ⟨current, origin⟩ := holds.upright h
        ⟨w.upright_enter current current, w.upright_enter current origin⟩,
      fun h => congrArg (w.enter _) (holds.atOrigin h), fun _ _ _ => rfl⟩

theorem of_not_or {a b : Bool} (h : ((!a) ⊔ b) = true) (ha : a = true) : b = true := by
  subst ha
  exact h

theorem Known.Holds.weaken {weak : Known} (holds : known.Holds w canvas image)
    (h : known.implies weak = true) : weak.Holds w canvas image :=
  have ⟨upright, rest⟩ := of_both h
  ⟨fun h => holds.upright (of_not_or upright h), fun h => holds.atOrigin (of_not_or (of_both rest).left h),
    fun h => holds.fresh (of_not_or (of_both rest).right h)⟩

end

theorem Patch.agree {known : Known} {last : Bool} {a b : Cmd} (patch : Patch a b)
    (h : patch.checks known last = true) : Agree known last a b := by
  induction patch generalizing known last with
  | same => exact fun _ _ _ _ _ _ => ⟨rfl, fun _ => rfl⟩
  | changed =>
    intro _ _ _ _ _ holds
    refine ⟨check_sound (of_both h).right holds, fun notLast => ?_⟩
    subst notLast
    have ⟨before, after⟩ := of_both (of_both h).left
    exact (Cmd.after_keepsState before).trans (Cmd.after_keepsState after).symm
  | proved proof =>
    intro R _ w canvas image holds
    have ⟨images, states⟩ := proof R w canvas image (holds.weaken (of_both h).left)
    exact ⟨images, fun notLast => states (Bool.of_not_eq_true fun onlyLast =>
      Bool.noConfusion (notLast.symm.trans (of_not_or (of_both h).right onlyLast)))⟩
  | @seq a b c d _ _ first second =>
    intro R _ w canvas image holds
    have ⟨images, states⟩ := first (of_both h).left R w canvas image holds
    have rest := second (of_both h).right R w _ _ (holds.after a)
    simp only [Cmd.paint, Cmd.after, ← images, ← states rfl]
    exact rest
  | save _ body =>
    exact fun R _ w canvas image holds => ⟨(body h R w canvas image holds).left, fun _ => rfl⟩
  | @saveLayer layer _ _ _ body =>
    refine fun R _ w canvas image holds => ⟨?_, fun _ => rfl⟩
    simp only [Cmd.paint, LayerPaint.restore, (body h R w _ _ (holds.inside layer.imageFilter)).left]
  | @foreign content _ _ _ body =>
    refine fun R _ w canvas image _ => ⟨congrArg (w.foreign content canvas · image) ?_, fun _ => rfl⟩
    exact funext fun canvas => funext fun image =>
      (body h R w canvas image ⟨(nomatch ·), (nomatch ·), (nomatch ·)⟩).left

/-- Two pictures with a patch that checks give the same image. -/
theorem Patch.denote_eq {a b : Cmd} (patch : Patch a b) (h : patch.checks .start true = true) :
    denote a = denote b :=
  funext fun R => funext fun _ => funext fun w => funext fun backdrop =>
    (patch.agree h R w ⟨⟨w.start, w.start⟩, w.window⟩ backdrop
      ⟨fun _ => ⟨w.upright_start, w.upright_start⟩, fun _ => rfl, (nomatch ·)⟩).left

end Muskia
