prelude
import Muskia
import Muskia.Rule.Triggers
/-!
# Annotations for `grind`

Builds only when `Muskia/Core.lean` imports `Init`, so no other file imports it. It follows the Lean
reference, and is untested against the real `grind`. It declares nothing: the statements are in
`Muskia/Rule/Triggers.lean`, which is always checked.
-/

namespace Muskia

-- The semantics. A step's proof names its own rules.
attribute [grind =] Trigger.paint_skip Trigger.paint_clip Trigger.paint_transform Trigger.paint_save
  Trigger.paint_seq Trigger.paint_saveLayer Trigger.after_skip Trigger.after_seq Trigger.after_draw
  Trigger.after_save Trigger.after_saveLayer

-- The side conditions.
attribute [grind =] Rule.every Rule.isSrcOver Rule.allKeepOpaque Rule.isOpaque Rule.filtersPixels
  Rule.stages Rule.isQuiet allKeepTransparent Filter.keepsTransparent Filter.keepsOpaque
  Shader.isOpaque gradientIsOpaque allOne rowKeepsAlpha Blend.ignoresTransparent
  Blend.copiesOntoTransparent

-- Numbers.
attribute [grind =] Num.neg Num.zero Num.one Num.bias Num.scale

end Muskia
