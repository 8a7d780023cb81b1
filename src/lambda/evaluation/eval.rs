//! Evaluation by need, to weak head normal form: as far as the last rule.
//!
//! ```text
//! eval(ass[A]@k, env)      = force(the value that env has for it, or else its variable)
//! eval(E<m>, env)          = eliminate(eval(m, env), E with its argument delayed)
//! eval(any other, env)     = the same rule on delayed premises; one that discharges keeps env
//!
//! force(thunk(p, env))     = eval(p, env), which then takes the thunk's place
//!
//! eliminate(abs[A](m) in env, app(_, x))           = eval(m, env with x for A)
//! eliminate(pair(x, y), fst(_))                    = force(x), and likewise for snd
//! eliminate(left(x), case(_, m, n) in env)         = eval(m, env with x for A), and likewise for right
//! eliminate(v, E), v on a variable and E no case   = E<v>
//! eliminate(v, E), otherwise                       = E deferred on v
//! ```

use super::environment::Env;
use super::id::ValueId;
use super::value::{Heap, Value};
use crate::support::{Stack, Stop};
use crate::term::{Proof, Rule};

/// The function of the recurrence that the evaluator applies next.
#[derive(Clone, Copy)]
enum State<'s> {
    Eval(Proof<'s>, Env),
    Force(ValueId),
}

/// An entry of the evaluator's explicit stack: what is done with a value once it is found.
#[derive(Clone, Copy)]
enum Task<'s> {
    /// Puts the value in the place of this thunk.
    Update(ValueId),
    /// `eliminate`, for a proof that ends in `app`, with its delayed argument.
    Apply(Proof<'s>, ValueId),
    /// `eliminate`, for a proof that ends in `fst`, `snd` or `case`.
    Eliminate(Proof<'s>, Env),
}

/// The lazy abstract machine that computes `force`. It can be paused after any step.
pub(crate) struct Evaluator<'a, 's> {
    pub(crate) heap: Heap<'a, 's>,
    stack: Stack<Task<'s>>,
    /// What a call of `force` was about to evaluate when its turn ended.
    paused: Option<(Proof<'s>, Env)>,
    /// How many nodes it has evaluated that no evaluation had come to before.
    pub(super) first_visits: u64,
}

impl<'a, 's> Evaluator<'a, 's> {
    pub(crate) fn new(heap: Heap<'a, 's>) -> Self {
        Evaluator { heap, stack: Stack::default(), paused: None, first_visits: 0 }
    }

    /// The value of `root`, or `None` if the fuel runs out. Then the same call goes on from there.
    #[inline(always)]
    pub(crate) fn force(&mut self, root: ValueId, fuel: &mut u32) -> Result<Option<ValueId>, Stop> {
        let (mut proof, mut env) = match *self.heap.at(root) {
            Value::Thunk(proof, env) => self.paused.take().unwrap_or((proof, env)),
            Value::Indirection(old) => return Ok(Some(old)),
            _ => return Ok(Some(root)),
        };
        while *fuel > 0 {
            *fuel -= 1;
            if proof.mark_visited() {
                self.first_visits += 1;
            }
            let mut next = self.eval(proof, env, root)?;
            (proof, env) = loop {
                let id = match next {
                    State::Eval(proof, env) => break (proof, env),
                    State::Force(id) if id == root => return Ok(Some(root)),
                    State::Force(id) => match *self.heap.at(id) {
                        Value::Thunk(proof, env) => {
                            self.stack.push(Task::Update(id));
                            break (proof, env);
                        }
                        Value::Indirection(old) => old,
                        _ => id,
                    },
                };
                next = match self.stack.pop() {
                    Some(Task::Apply(app, x)) => self.apply(id, app, x, root)?,
                    Some(Task::Eliminate(e, env)) => self.eliminate(id, e, env, root)?,
                    Some(Task::Update(thunk)) => {
                        self.heap.set(thunk, Value::Indirection(id));
                        State::Force(id)
                    }
                    None => {
                        self.heap.set(root, Value::Indirection(id));
                        return Ok(Some(id));
                    }
                };
            };
        }
        self.paused = Some((proof, env));
        Ok(None)
    }

    #[inline(always)]
    fn eval(&mut self, proof: Proof<'s>, env: Env, root: ValueId) -> Result<State<'s>, Stop> {
        let at = |place| proof.premise(place);
        Ok(match proof.rule() {
            Rule::App => {
                let x = self.heap.delay(at(1), env)?;
                match self.enter(at(0), env)? {
                    // Most functions are values already, and need no stack.
                    State::Force(f) if !matches!(self.heap.at(f), Value::Thunk(..)) => {
                        self.apply(self.heap.resolved(f), proof, x, root)?
                    }
                    next => {
                        self.stack.push(Task::Apply(proof, x));
                        next
                    }
                }
            }
            Rule::Abs => match self.stack.last() {
                Some(&Task::Apply(_, x)) => {
                    self.stack.pop();
                    self.call(proof, env, x)?
                }
                _ => self.found(Value::Closure(proof, env), root),
            },
            Rule::Ass => State::Force(self.heap.delay(proof, env)?),
            Rule::Fst | Rule::Snd | Rule::Case => {
                self.stack.push(Task::Eliminate(proof, env));
                self.enter(at(0), env)?
            }
            Rule::Pair => {
                let pair = Value::Pair(self.heap.delay(at(0), env)?, self.heap.delay(at(1), env)?);
                self.found(pair, root)
            }
            Rule::Left | Rule::Right => {
                let injection = Value::Injection(proof, self.heap.delay(at(0), env)?);
                self.found(injection, root)
            }
            Rule::Emp | Rule::Raa => self.found(Value::Absurd(proof, env), root),
        })
    }

    /// `eliminate(f, app(_, x))`.
    #[inline(always)]
    fn apply(
        &mut self,
        f: ValueId,
        app: Proof<'s>,
        x: ValueId,
        root: ValueId,
    ) -> Result<State<'s>, Stop> {
        Ok(match self.heap.at(f) {
            &Value::Closure(abs, env) => self.call(abs, env, x)?,
            value if value.is_neutral() => self.found(Value::App(f, x), root),
            _ => {
                let e = self.heap.add(Value::Applying(app, x));
                self.found(Value::Deferred(f, e), root)
            }
        })
    }

    #[inline(always)]
    fn call(&mut self, abs: Proof<'s>, env: Env, x: ValueId) -> Result<State<'s>, Stop> {
        let env = self.heap.bind(env, abs.conclusion().sides().0, x);
        self.enter(abs.premise(0), env)
    }

    /// `eliminate(v, E)`, for the last rule of `e`, which is any but `app`.
    #[inline(never)]
    fn eliminate(
        &mut self,
        v: ValueId,
        e: Proof<'s>,
        env: Env,
        root: ValueId,
    ) -> Result<State<'s>, Stop> {
        let value = match (*self.heap.at(v), e.rule()) {
            (Value::Pair(x, _), Rule::Fst) | (Value::Pair(_, x), _) => return Ok(State::Force(x)),
            (Value::Injection(side, x), _) => {
                let env = self.heap.bind(env, side.premise(0).conclusion(), x);
                return self.enter(e.premise(if side.rule() == Rule::Left { 1 } else { 2 }), env);
            }
            (value, Rule::Fst) if value.is_neutral() => Value::Fst(v),
            (value, Rule::Snd) if value.is_neutral() => Value::Snd(v),
            _ => Value::Deferred(v, self.heap.add(Value::Eliminating(e, env))),
        };
        Ok(self.found(value, root))
    }

    /// `eval(proof, env)`, by way of its thunk if others may need it too. A closure is no work to share.
    #[inline(always)]
    fn enter(&mut self, proof: Proof<'s>, env: Env) -> Result<State<'s>, Stop> {
        Ok(match proof.rule() {
            rule if rule == Rule::Ass || rule != Rule::Abs && proof.is_shared() => {
                State::Force(self.heap.delay(proof, env)?)
            }
            _ => State::Eval(proof, env),
        })
    }

    /// Stores a new value, straight into the place of the thunk that it is the value of, if there
    /// is one.
    #[inline(always)]
    fn found(&mut self, value: Value<'s>, root: ValueId) -> State<'s> {
        let place = match self.stack.last() {
            None => root,
            Some(&Task::Update(thunk)) => {
                self.stack.pop();
                thunk
            }
            Some(_) => return State::Force(self.heap.add(value)),
        };
        self.heap.set(place, value);
        State::Force(place)
    }
}
