// Loads and stores by name, with the run-time tests that resolution could not settle.

#pragma once

#include "frontend/lower/context.h"

namespace rock::lower {

/// What a load gives for a name that nothing has assigned.
enum class Unassigned { Unset, Mysterious };

/// Loads one variable of this scope or of one around it. The value may be Unset.
rir::Value *loadVariable(FunctionContext &context, const resolve::Variable &variable);

/// Loads whichever variable a name or pronoun means.
rir::Value *loadName(FunctionContext &context, const resolve::Meanings &meanings,
                     Unassigned unassigned);

/// Stores to whichever variable a name or pronoun means, or creates.
void storeName(FunctionContext &context, const resolve::Meanings &meanings, rir::Value *value);

/// Gives up the reference in the variable that a name or pronoun means, which is assigned.
void vacateName(FunctionContext &context, const resolve::Meanings &meanings);

/// Starts a scope with this subject for its pronouns, or with none.
void startSubject(FunctionContext &context, const ast::Name *name);

/// Notes that the variable of `place` is now the subject, if some pronoun will need to ask.
void trackSubject(FunctionContext &context, const ast::Expr &place);

} // namespace rock::lower
