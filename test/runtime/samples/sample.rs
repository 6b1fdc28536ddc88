use std::fmt;

/// The first word of a text.
fn first<'a, T>(text: &'a str, fallback: T) -> &'a str
where
    T: fmt::Debug,
{
    let word = text
        .split('{')
        .next();
    match word {
        Some(word) => {
            println!("found {}", word);
            word
        }
        None => "",
    }
}
