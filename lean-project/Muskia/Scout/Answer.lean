import Muskia.Check.Unround
import Muskia.Scout.Compile
import Muskia.Scout.Read
/-!
# The scout's answers

A question is a line: whether the step may round, the paints that it may have rounded, and a patch with
its terms written into it. The answer is a line too: the strongest claim that holds at all changed places,
and then that of each.
-/

namespace Muskia.Scout

#eval [``checkPlace, ``checkRounded, ``Known.exact, ``Known.loose, ``Known.inLayer, ``Known.after, ``Known.under, ``Known.over].forM
  (discard <| compile [``pick, ``both, ``either, ``Layer.without] ·)

/-- What is known at a place, for an exact claim and for a loose one. Most places need only the first. -/
abbrev Both := Known × Thunk Known

def Both.map (known : Both) (step : Known → Known) : Both := (step known.1, known.2.map step)

/-- From the strongest to the weakest. -/
def claims : List String := ["exact", "loose", "exact-rounded", "loose-rounded"]

/-- Whether each of the claims holds at one place. -/
abbrev Place := List (Thunk Bool)

unsafe def place (fresh : Option (List Paint)) (a b : Cmd) (known : Both) (last : Bool) : Place :=
  let rounds guarantee known := fresh.any (Program.checkRounded guarantee · a b known last)
  [.mk fun _ => Program.checkPlace a b known.1 last, .mk fun _ => Program.checkPlace a b known.2.get last,
    .mk fun _ => rounds .exact known.1, .mk fun _ => rounds .loose known.2.get]

def strongest (places : List Place) : String :=
  (claims.zipIdx.find? fun (_, position) => places.all (·[position]?.any Thunk.get)).elim "none" (·.1)

/-- Reads a patch. Gives its first term, and its places as `Patch.all` would find them. -/
unsafe def patch (fresh : Option (List Paint)) : Reader (Cmd × (Both → Bool → List Place)) := do
  match ← word with
  | "same" => return (← commands, fun _ _ => [])
  | "changed" =>
    let (a, b) := (← commands, ← commands)
    return (a, fun known last => [place fresh a b known last])
  | "seq" =>
    let ((a, first), (c, second)) := (← patch fresh, ← patch fresh)
    return (.seq a c, fun known last => first known false ++ second (known.map (Program.Known.after · a)) last)
  | "under" =>
    let ((a, first), (c, second)) := (← patch fresh, ← patch fresh)
    return (.seq a c, fun known last =>
      first (known.map (Program.Known.under · a c)) false ++ second (known.map (Program.Known.over · a)) last)
  | "save" =>
    let (a, body) ← patch fresh
    return (.save a, fun known _ => body known true)
  | "saveLayer" =>
    let (layer, a, body) := (← next, ← patch fresh)
    return (.saveLayer layer a, fun known _ => body (known.map (Program.Known.inLayer · layer)) true)
  | word => unknown word

unsafe def question : Reader (List String) := do
  let (mayRound, fresh) : Bool × List Paint := (← next, ← next)
  let (_, visit) ← patch (if mayRound then some fresh else none)
  let places := visit (Program.Known.exact, Program.Known.loose) true
  let each := places.map (strongest [·])
  return (if each.contains "none" then "none" else strongest places) :: each

unsafe def answer (questions : String) : IO Unit := do
  for line in questions.split '\n' do
    match question.run (line.split ' ').toStringList with
    | .ok claims _ => IO.println (" ".intercalate claims)
    | .error cause _ => throw (.userError cause)

end Muskia.Scout
