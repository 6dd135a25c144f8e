prelude
import Muskia.Model.World
import Muskia.Rule.Luma
/-!
# `denote` tells pictures apart
-/

namespace Muskia.Model

open Rule

noncomputable def anyGlossary : Glossary :=
  let row : Row := ⟨Num.zero, Num.zero, Num.zero, Num.zero, Num.zero⟩
  ⟨fun _ => Num.zero, fun _ => .multiply, fun _ => ⟨row, row, row, row⟩, fun _ => true⟩

/-- Pictures that differ in the concrete world have different denotations. -/
theorem denote_ne {a b : Cmd} (glossary : Glossary) (x y : Nat) (test : Color Ratio → Bool)
    (differ : (test (pixel glossary a x y) && !test (pixel glossary b x y)) = true) :
    denote a ≠ denote b := by
  intro same
  have pixels : pixel glossary a x y = pixel glossary b x y := by unfold pixel; rw [same]
  rw [pixels] at differ
  revert differ
  cases test (pixel glossary b x y) <;> exact fun h => Bool.noConfusion h

/-- The assumptions do not make all pictures equal. -/
theorem white_is_not_black : denote (flood Num.one []) ≠ denote (flood Num.zero []) :=
  denote_ne anyGlossary 0 0 (near 0 255 255 255 255) (by decide +kernel)

/-- `luma_does_not_distribute`, for whole pictures. -/
theorem luma_of_two_draws :
    denote (.saveLayer (lumaLayer false 0) (.seq (flood Num.one []) (flood Num.zero []))) ≠
      denote (.seq (flood Num.one [.luma]) (flood Num.zero [.luma])) :=
  denote_ne anyGlossary 0 0 (near 0 0 0 0 0) (by decide +kernel)

end Muskia.Model
