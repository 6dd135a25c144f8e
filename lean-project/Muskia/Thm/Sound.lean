import Muskia.Thm.Known
/-!
# The checker is sound, and agreement spreads from a place to the whole picture

A generated proof has a lemma for each changed place, by `Patch.agree`. `grind` joins them with the
five congruences, or else `Patch.denote_eq` does.
-/

namespace Muskia

variable {known : Known} {last : Bool} {a b c d : Cmd}

theorem check_sound {R : Type} [Scalar R] {w : World R} {canvas : w.Canvas} {image : w.Image}
    (h : check known a b) (holds : known.Holds w canvas image) :
    a.paint w canvas image = b.paint w canvas image := by
  have start : CanvasState.canvas w ⟨pick known.atOrigin .origin .current, []⟩ canvas = canvas := by
    obtain ⟨⟨_, _⟩, _⟩ := canvas
    have := holds.atOrigin
    rw [pick_eq]
    split <;> simp_all [CanvasState.canvas]
  have same := congrFun (congrFun ((Scene.same_sound w _).unclipped h) canvas) image
  rwa [a.build_sound w _ _ _ _ _ _ holds.upright holds.onTransparent,
    b.build_sound w _ _ _ _ _ _ holds.upright holds.onTransparent, start] at same

namespace Agree

@[grind ←] theorem same : Agree known last a a := fun _ _ _ _ _ _ => ⟨rfl, fun _ => rfl⟩

@[grind ←] theorem seq (first : Agree known false a b) (second : Agree (known.after a) last c d) :
    Agree known last (.seq a c) (.seq b d) := by
  intro R _ w canvas image holds
  have ⟨images, states⟩ := first R w canvas image holds
  simpa only [Cmd.paint, Cmd.after, ← images, ← states rfl] using second R w _ _ (holds.after a)

@[grind ←] theorem save (body : Agree known true a b) : Agree known last (.save a) (.save b) :=
  fun R _ w canvas image holds => ⟨(body R w canvas image holds).left, fun _ => rfl⟩

@[grind ←] theorem saveLayer {layer : LayerPaint} (body : Agree known.inLayer true a b) :
    Agree known last (.saveLayer layer a) (.saveLayer layer b) := by
  refine fun R _ w canvas image holds => ⟨?_, fun _ => rfl⟩
  simp only [Cmd.paint, LayerPaint.restore, (body R w _ _ (holds.inLayer layer.imageFilter)).left]

@[grind ←] theorem foreign {content : Symbol} (body : Agree .nothing true a b) :
    Agree known last (.foreign content a) (.foreign content b) := by
  refine fun R _ w canvas image _ => ⟨congrArg (w.foreign content canvas · image) ?_, fun _ => rfl⟩
  exact funext fun canvas => funext fun image => (body R w canvas image ⟨nofun, nofun, nofun⟩).left

theorem denote_eq (whole : Agree .start true a b) : denote a = denote b := by
  funext R _ w backdrop
  exact (whole R w _ backdrop ⟨fun _ => ⟨w.upright_start, w.upright_start⟩, fun _ => rfl, nofun⟩).left

end Agree

theorem Patch.agree (patch : Patch a b) (h : patch.checks known last) : Agree known last a b := by
  induction patch generalizing known last with
  | same => exact .same
  | changed =>
    simp [checks] at h
    exact fun _ _ _ _ _ holds => ⟨check_sound h.right holds, by grind [Cmd.after_keepsState]⟩
  | proved proof =>
    simp [checks] at h
    intro R _ w canvas image holds
    exact (proof R w canvas image (holds.weaken h.left)).imp id (by grind)
  | seq _ _ first second =>
    have h := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    exact .seq (first h.left) (second h.right)
  | save _ body => exact .save (body h)
  | saveLayer _ body => exact .saveLayer (body h)
  | foreign _ body => exact .foreign (body h)

/-- Two pictures with a patch that checks give the same image. -/
theorem Patch.denote_eq (patch : Patch a b) (h : patch.checks .start true) : denote a = denote b :=
  (patch.agree h).denote_eq

end Muskia
