import Muskia.Check.Same
/-!
# What is known of blends, filters and shaders
-/

namespace Muskia

noncomputable section

def Blend.isSrcOver (blend : Blend) : Bool := blend.same .srcOver

/-- Whether blending onto a transparent pixel gives the source. -/
def Blend.copiesOntoTransparent : Blend → Bool
  | .porterDuff .one _ | .porterDuff .inverse _ | .mix _ => true
  | _ => false

/-- Whether an opaque pixel is known to stay opaque. -/
def Filter.keepsOpaque : Filter → Bool
  | .fade alpha | .tint _ _ _ alpha => Nat.beq alpha Num.one
  | .matrix _ red green blue alpha offset => rowKeepsAlpha red green blue alpha offset
  | _ => false

def Shader.isOpaque : Shader → Bool
  | .solid _ _ _ => true
  | .gradient _ kind tile stopAlphas => gradientIsOpaque kind tile stopAlphas
  | .other _ => false

def Num.isFraction (n : Num) : Bool := Nat.ble Num.zero n ⊓ Nat.ble n Num.one

end

end Muskia
