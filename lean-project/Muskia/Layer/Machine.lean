import Muskia.Layer.Term
/-!
# The operational semantics of commands

A command runs on a stack of layers and a stack of canvas states. The head of a list is its top.
-/

namespace Muskia.Machine

structure State where
  layers : List Layer
  canvases : List Canvas

def start : State := ⟨[.empty], [.start]⟩

/-- `Run c s t`: the command `c` takes the state `s` to `t`. -/
inductive Run : Cmd → State → State → Prop where
  | skip {s} : Run .skip s s
  | seq {first second s t u} : Run first s t → Run second t u → Run (.seq first second) s u
  | transform {change top L m C} : Run (.transform change) ⟨top :: L, m :: C⟩ ⟨top :: L, m.transform change :: C⟩
  | clip {op shape top L m C} : Run (.clip op shape) ⟨top :: L, m :: C⟩ ⟨top :: L, m.clip op shape :: C⟩
  | draw {shape paint top L m C} : Run (.draw shape paint) ⟨top :: L, m :: C⟩ ⟨top.drawn shape paint m :: L, m :: C⟩
  | save {body top L L' m m' C} :
    Run body ⟨top :: L, m :: m :: C⟩ ⟨L', m' :: m :: C⟩ → Run (.save body) ⟨top :: L, m :: C⟩ ⟨L', m :: C⟩
  | saveLayer {l body below top L m m' C} :
    Run body ⟨.empty :: below :: L, m.inLayer l :: m :: C⟩ ⟨top :: below :: L, m' :: m :: C⟩ →
    Run (.saveLayer l body) ⟨below :: L, m :: C⟩ ⟨below.restored l top m :: L, m :: C⟩
  | foreign {content top L m C} : Run (.foreign content) ⟨top :: L, m :: C⟩ ⟨top.foreign content :: L, m :: C⟩

end Muskia.Machine
