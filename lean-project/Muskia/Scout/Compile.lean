import Lean.AddDecl
import Lean.Compiler.NoncomputableAttr
/-!
# From the kernel's definitions to a program

The checker is written with recursors, which Lean does not compile, and counts on the kernel to work
out only what is needed. `compile` copies a definition `f` to `Program.f`, with a lazy loop for each
recursor and a thunk for each `let`. So the scout follows every change to the checker by itself.
-/

namespace Muskia.Scout

open Lean Meta

@[specialize] unsafe def loop {α β : Type} (step : (α → β) → α → β) (x : α) : β := step (loop step) x

/-- Gives `use` an expression for `value` that works it out at most once, and only when asked. -/
def lazily (value : Expr) (use : Expr → MetaM Expr) : MetaM Expr := do
  let type ← inferType value
  if (← whnf type).isForall then return ← use value
  let thunk := mkApp2 (.const ``Thunk.mk [.zero]) type (.lam `_ (.const ``Unit []) value .default)
  withLetDecl `later (← inferType thunk) thunk fun later => do
    mkLetFVars #[later] (← use (mkApp2 (.const ``Thunk.get [.zero]) type later))

/-- A branch of a recursor as one of `casesOn`. `self` gives the result for each recursive field. -/
def branch (rule : RecursorRule) (minor : Expr) (major self : Expr) : MetaM Expr := do
  forallBoundedTelescope (← inferType minor) rule.nfields fun fields _ => do
    let parts ← fields.filterM fun field => do isDefEq (← inferType field) major
    let call := parts.foldr (init := pure) fun part rest head => lazily (self.app part) (rest <| head.app ·)
    mkLambdaFVars fields (← call (mkAppN minor fields))

/-- A recursor with all its arguments, as `casesOn`, in a loop if its type is recursive. -/
def withoutRecursor (info : RecursorVal) (levels : List Level) (args : Array Expr) : MetaM Expr := do
  let (major, motive) := (args[info.getMajorIdx]!, args[info.numParams]!)
  let (α, β) := (← inferType major, motive.beta #[major])
  let step ← withLocalDeclD `self (← mkArrow α β) fun self => withLocalDeclD `x α fun x => do
    let branches ← info.rules.toArray.mapIdxM fun at_ rule => branch rule args[info.getFirstMinorIdx + at_]! α self
    let cases := .const (mkCasesOnName info.getMajorInduct) levels
    mkLambdaFVars #[self, x] (mkAppN cases (args.take (info.numParams + 1) ++ #[x] ++ branches))
  let result := match step.bindingBody!.hasLooseBVars with
    | true => mkApp4 (.const ``loop []) α β step major
    | false => step.bindingBody!.beta #[major]
  return mkAppN result (args.drop (info.getMajorIdx + 1))

/-- Each of `macros` is put in place of its calls, so that it leaves its arguments unevaluated. -/
partial def compile (macros : List Name) (name : Name) : MetaM Name := do
  let copy := `Program ++ name.replacePrefix `Muskia .anonymous
  unless (← getEnv).contains copy do
    let info ← getConstInfoDefn name
    addAndCompile <| .defnDecl { info with name := copy, all := [copy], safety := .unsafe, value := ← visit info.value }
  return copy
where
  visit (e : Expr) : MetaM Expr := do
    if ← isTypeFormer e <||> isProof e then return e
    if e.isHeadBetaTarget then return ← visit e.headBeta
    match e.getAppFn, e.getAppArgs with
    | .lam .., _ => lambdaTelescope e fun xs body => do mkLambdaFVars xs (← visit body)
    | .letE name type value body _, args =>
      let body := fun x => mkAppN (body.instantiate1 x) args
      if !type.isAppOf ``Thunk then visit (← lazily value (pure <| body ·))
      else withLetDecl name type (← visit value) fun x => do mkLetFVars #[x] (← visit (body x))
    | .mdata _ inner, args => visit (mkAppN inner args)
    | .proj type index inner, args => return mkAppN (.proj type index (← visit inner)) (← args.mapM visit)
    | .const name levels, args =>
      let info ← getConstInfo name
      if let .recInfo info := info then
        if args.size ≤ info.getMajorIdx then return ← visit (← etaExpand e)
        return ← visit (← withoutRecursor info levels args)
      if macros.contains name then return ← visit (mkAppN (info.instantiateValueLevelParams! levels) args)
      let name ← if name.getRoot == `Muskia && isNoncomputable (← getEnv) name then compile macros name else pure name
      return mkAppN (.const name levels) (← args.mapM visit)
    | head, args => return mkAppN head (← args.mapM visit)

end Muskia.Scout
