prelude
import Muskia.Model.Geometry
/-!
# Skia's blend modes and colour matrices, on exact colours
-/

namespace Muskia.Model

noncomputable section

open Scalar

/-- Blend modes beyond Porter and Duff's. -/
inductive Mode where
  | plus | modulate | screen | overlay | darken | lighten | hardLight | difference | exclusion
  | multiply

/-- What Skia makes of the premultiplied channels `s` and `d`, whose alphas are `sa` and `da`. -/
def Mode.channel (s sa d da : Ratio) : Mode → Ratio :=
  let apart := s * (one - da) + d * (one - sa)
  let twice (x : Ratio) := x + x
  let hard (x xa : Ratio) :=
    apart + bif le (twice x) xa then twice (s * d) else sa * da - twice ((da - d) * (sa - s))
  fun
  | .plus => least (s + d) one
  | .modulate => s * d
  | .screen => s + d - s * d
  | .overlay => hard d da
  | .darken => s + d - greatest (s * da) (d * sa)
  | .lighten => s + d - least (s * da) (d * sa)
  | .hardLight => hard s sa
  | .difference => s + d - twice (least (s * da) (d * sa))
  | .exclusion => s + d - twice (s * d)
  | .multiply => apart + s * d

def Mode.apply (mode : Mode) (dst src : Color Ratio) : Color Ratio :=
  let channel (part : Color Ratio → Ratio) := mode.channel (part src) src.a (part dst) dst.a
  let alpha := match mode with
    | .plus | .modulate => channel Color.a
    | _ => src.a + dst.a - src.a * dst.a
  ⟨alpha, channel Color.r, channel Color.g, channel Color.b⟩

/-- `World.blend` for a mode. Modulate is a `Blend.other`. The rest are a `Blend.mix`, which asks only
for the colour where both sides are present. -/
def Mode.meaning (dst src : Color Ratio) : Mode → Color Ratio
  | .modulate => Mode.modulate.apply dst src
  | mode => Color.scale (src.a * dst.a).inverse
    ((mode.apply dst src).plus ((porterDuff .inverse .inverse dst src).scale (zero - one)))

structure Row where
  (red green blue alpha offset : Num)

structure ColorMatrix where
  (red green blue alpha : Row)

/-- `World.filter` for a colour matrix, which Skia applies to the colour without its alpha. Where
the matrix keeps alpha, `Filter.apply` multiplies it back in. -/
def ColorMatrix.meaning (m : ColorMatrix) (c : Color Ratio) : Color Ratio :=
  let straight := c.scale c.a.inverse
  let channel (row : Row) := saturate (row.red.value * straight.r + row.green.value * straight.g +
    row.blue.value * straight.b + row.alpha.value * c.a + row.offset.value)
  let result : Color Ratio := ⟨one, channel m.red, channel m.green, channel m.blue⟩
  bif rowKeepsAlpha m.alpha.red m.alpha.green m.alpha.blue m.alpha.alpha m.alpha.offset then result
  else result.scale (channel m.alpha)

end

end Muskia.Model
