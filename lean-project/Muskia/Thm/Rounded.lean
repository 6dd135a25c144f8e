import Muskia.Check.Unround
import Muskia.Thm.Sound
/-!
# Agreement up to one rounding
-/

namespace Muskia

variable {guarantee : Guarantee} {known : Known} {last : Bool} {a b c d : Cmd}

/-- `Agree`, up to one rounding. -/
def Rounded (guarantee : Guarantee) (known : Known) (last : Bool) (a b : Cmd) : Prop :=
  ∃ unrounded, Agree known last a unrounded ∧ Rounds guarantee unrounded b

theorem tested_rounds {α : Type} {guess : Option α} {test : α → Bool} {use : α → Cmd}
    (kept : Rounds guarantee a b) (passed : ∀ x, test x → Rounds guarantee (use x) b) :
    Rounds guarantee (tested guess test use a) b := by
  cases guess <;> simp only [tested, pick_eq] <;> grind

theorem Paint.rounds {p q : Paint} (shape : Option Shape) (h : p.roundsTo guarantee q) :
    Rounds guarantee (.draw shape p) (.draw shape q) := by
  cases p; cases q
  simp [roundsTo, same] at h
  obtain ⟨rfl, ⟨rfl, rfl, rfl⟩, near⟩ | color | stops := h
  · exact .drawAlpha (by simpa using near)
  · exact .color (by simpa using color)
  · exact .stops stops

theorem Cmd.unround_rounds (cmd : Cmd) (fresh : List Paint) (source : Cmd) (mixes : List Straight) :
    Rounds guarantee (cmd.unround guarantee fresh source mixes) cmd := by
  induction cmd with
  | seq _ _ first second => exact .seq first second
  | save _ body => exact .save body
  | draw shape q => exact tested_rounds .same fun _ => Paint.rounds shape
  | saveLayer l inner body =>
    obtain ⟨bounds, imageFilter, padding, rounded, blend⟩ := l
    refine tested_rounds (.saveLayer body) fun _ h => ?_
    simp [filtersRoundTo] at h
    obtain ⟨rfl, near, others⟩ := h
    exact .layerAlpha others (by simpa using near)
  | _ => exact .same

namespace Rounded

theorem same : Rounded guarantee known last a a := ⟨a, .same, .same⟩

theorem seq : Rounded guarantee known false a b → Rounded guarantee (known.after a) last c d →
    Rounded guarantee known last (.seq a c) (.seq b d)
  | ⟨_, first, x⟩, ⟨_, second, y⟩ => ⟨_, first.seq second, x.seq y⟩

theorem under : Rounded guarantee (known.under a c) false a b → Rounded guarantee (known.over a) last c d →
    Rounded guarantee known last (.seq a c) (.seq b d)
  | ⟨_, first, x⟩, ⟨_, second, y⟩ => ⟨_, first.under second, x.seq y⟩

theorem save : Rounded guarantee known true a b → Rounded guarantee known last (.save a) (.save b)
  | ⟨_, body, x⟩ => ⟨_, body.save, x.save⟩

theorem saveLayer {layer : LayerPaint} : Rounded guarantee (known.inLayer layer) true a b →
    Rounded guarantee known last (.saveLayer layer a) (.saveLayer layer b)
  | ⟨_, body, x⟩ => ⟨_, body.saveLayer, x.saveLayer⟩

theorem exactly : Rounded .exact .exact true a b → UpToRounding .exact 1 a b
  | ⟨_, whole, x⟩ => .trans 0 1 (.exactly whole.exactly) (.rounds x)

theorem loosely : Rounded .loose .loose true a b → UpToRounding .loose 1 a b
  | ⟨_, whole, x⟩ => .trans 0 1 (.loosely whole.loosely) (.rounds x)

end Rounded

theorem checkRounded_sound {fresh : List Paint} (h : checkRounded guarantee fresh a b known last) :
    Rounded guarantee known last a b := by
  obtain plain | unrounded := Bool.or_eq_true_iff.mp (either_eq.symm.trans h)
  · exact ⟨_, checkPlace_sound plain, .same⟩
  · exact ⟨_, checkPlace_sound unrounded, Cmd.unround_rounds ..⟩

theorem Patch.rounded (fresh : List Paint) (patch : Patch a b) (h : patch.all (checkRounded guarantee fresh) known last) :
    Rounded guarantee known last a b := by
  induction patch generalizing known last with
  | same => exact .same
  | changed => exact checkRounded_sound h
  | seq _ _ first second =>
    have h := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    exact .seq (first h.left) (second h.right)
  | under _ _ first second =>
    have h := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    exact .under (first h.left) (second h.right)
  | save _ body => exact .save (body h)
  | saveLayer _ body => exact .saveLayer (body h)
  | dissolved _ _ body =>
    obtain parts | whole := Bool.or_eq_true_iff.mp (either_eq.symm.trans h)
    · have h := Bool.and_eq_true_iff.mp (both_eq.symm.trans parts)
      have ⟨_, agree, rounds⟩ := body h.right
      exact ⟨_, .dissolved h.left agree, .save (.seq .same rounds)⟩
    · exact checkRounded_sound whole

end Muskia
