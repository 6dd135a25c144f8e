import Muskia.Model.World
import Muskia.Rule.Luma
/-!
# `denote` tells pictures apart
-/

namespace Muskia.Model

open Rule

noncomputable def anyMeanings : Meanings :=
  let row : Row := ⟨Num.zero, Num.zero, Num.zero, Num.zero, Num.zero⟩
  ⟨fun _ => Num.zero, fun _ => .multiply, fun _ => ⟨row, row, row, row⟩, fun _ => true⟩

/-- Pictures that differ in the concrete world have different denotations. -/
theorem denote_ne {a b : Cmd} (meanings : Meanings) (x y : Nat) (test : Color Rat → Bool)
    (differ : (test (pixel meanings a x y) && !test (pixel meanings b x y)) = true) :
    denote a ≠ denote b := by
  intro same
  have pixels : pixel meanings a x y = pixel meanings b x y := by unfold pixel; rw [same]
  rw [pixels] at differ
  revert differ
  cases test (pixel meanings b x y) <;> exact fun h => Bool.noConfusion h

/-- The assumptions do not make all pictures equal. -/
theorem white_is_not_black : denote (flood Num.one []) ≠ denote (flood Num.zero []) :=
  denote_ne anyMeanings 0 0 (near 0 255 255 255 255) (by decide +kernel)

/-- `luma_does_not_distribute`, for whole pictures. -/
theorem luma_of_two_draws :
    denote (.saveLayer (lumaLayer false 0) (.seq (flood Num.one []) (flood Num.zero []))) ≠
      denote (.seq (flood Num.one [.luma]) (flood Num.zero [.luma])) :=
  denote_ne anyMeanings 0 0 (near 0 0 0 0 0) (by decide +kernel)

end Muskia.Model
