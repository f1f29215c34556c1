//! Reads a 1-in-3 SAT formula such as `(a | b | !c) & (b | c | d)`.

use serde::Serialize;

use crate::Error;

/// For variables and for clauses. The reduction's amounts then stay within `Arrears`' limit.
const MAX_SIZE: usize = 12;

/// A variable or its negation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
pub struct Literal {
    /// An index into [`Formula::variables`].
    pub variable: usize,
    /// Whether the literal is true when its variable is false.
    pub negated: bool,
}

/// Clauses of three literals. It is satisfied when each clause has exactly one true literal.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Formula {
    /// In order of first use.
    pub(super) variables: Vec<String>,
    pub(super) clauses: Vec<[Literal; 3]>,
}

impl Formula {
    /// Clauses are joined by `&`, `∧` or a new line, literals by `|`, `∨`, a comma or a space.
    /// `!`, `~`, `-` and `¬` negate. Brackets are optional.
    ///
    /// # Errors
    /// Malformed text, or more than 12 variables or clauses. The message gives a line and a column.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let mut reader = Reader { text, rest: text.trim_ascii_start() };
        let mut formula = Self { variables: Vec::new(), clauses: Vec::new() };
        loop {
            if formula.clauses.len() == MAX_SIZE {
                return Err(reader.error(&format!("at most {MAX_SIZE} clauses fit")));
            }
            let bracketed = reader.take("(");
            let mut clause = [Literal { variable: 0, negated: false }; 3];
            for (index, literal) in clause.iter_mut().enumerate() {
                if index > 0 {
                    reader.take("|∨,");
                }
                *literal = reader.literal(&mut formula.variables)?;
            }
            formula.clauses.push(clause);
            if bracketed && !reader.take(")") {
                return Err(reader.error("expected \")\", as a clause has exactly three literals"));
            }
            let new_line = reader.take("\r\n");
            reader.rest = reader.rest.trim_ascii_start();
            if reader.rest.is_empty() {
                return Ok(formula);
            }
            let joined = reader.take("&∧") || new_line || (bracketed && reader.rest.starts_with('('));
            if !joined {
                return Err(reader.error("expected \"&\" or a new line after a clause of three literals"));
            }
            reader.rest = reader.rest.trim_ascii_start();
        }
    }

    /// The variables' names, in order of first use.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The clauses, as written.
    pub fn clauses(&self) -> &[[Literal; 3]] {
        &self.clauses
    }
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
}

impl Reader<'_> {
    /// Skips spaces, then one of `symbols` if it comes next.
    fn take(&mut self, symbols: &str) -> bool {
        self.rest = self.rest.trim_start_matches([' ', '\t']);
        let after = self.rest.strip_prefix(|next| symbols.contains(next));
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn literal(&mut self, variables: &mut Vec<String>) -> Result<Literal, Error> {
        let mut negated = false;
        while self.take("!~-¬") {
            negated = !negated;
        }
        let after = self.rest.trim_start_matches(|next: char| next.is_ascii_alphanumeric() || next == '_');
        let name = &self.rest[..self.rest.len() - after.len()];
        if name.is_empty() {
            return Err(self.error("expected a variable such as a or x1; a clause has three literals"));
        }
        let variable = variables.iter().position(|known| known == name).unwrap_or(variables.len());
        if variable == MAX_SIZE {
            return Err(self.error(&format!("at most {MAX_SIZE} variables fit")));
        } else if variable == variables.len() {
            variables.push(name.into());
        }
        self.rest = after;
        Ok(Literal { variable, negated })
    }

    fn error(&self, cause: &str) -> Error {
        let read = &self.text[..self.text.len() - self.rest.len()];
        let line = read.bytes().filter(|&byte| byte == b'\n').count() + 1;
        let column = read.chars().rev().take_while(|&symbol| symbol != '\n').count() + 1;
        Error::Invalid(format!("Line {line}, column {column}: {cause}."))
    }
}
