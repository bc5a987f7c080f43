//! A problem in other numbers.

use pepcert_fixed::gram::{Combination, Form, Gram, Listed, Member, Product, Template};

fn terms<S, T>(terms: &Combination<S>, convert: &impl Fn(&S) -> T) -> Combination<T> {
    terms.iter().map(|(at, coefficient)| (*at, convert(coefficient))).collect()
}

fn form<S, T>(form: &Form<S>, convert: &impl Fn(&S) -> T) -> Form<T> {
    let product = |product: &Product<S>| Product {
        coefficient: convert(&product.coefficient),
        left: terms(&product.left, convert),
        right: terms(&product.right, convert),
    };
    Form {
        constant: convert(&form.constant),
        scalars: terms(&form.scalars, convert),
        products: form.products.iter().map(product).collect(),
    }
}

/// The same problem, with each of its numbers converted.
pub fn converted<S, T>(gram: &Gram<S>, convert: &impl Fn(&S) -> T) -> Gram<T> {
    let template = |own: &Template<S>| Template {
        name: own.name.clone(),
        form: form(&own.form, convert),
        signs: own.signs,
        points: own.points,
    };
    let member = |member: &Member<S>| Member {
        id: member.id,
        name: member.name.clone(),
        class: member.class,
        parameters: member.parameters.iter().map(convert).collect(),
        samples: member.samples.clone(),
        axioms: member.axioms.iter().map(template).collect(),
    };
    let listed =
        |row: &Listed<S>| Listed { form: form(&row.form, convert), signs: row.signs, origin: row.origin.clone() };
    Gram {
        vectors: gram.vectors.map(convert),
        names: gram.names.clone(),
        scalars: gram.scalars.clone(),
        members: gram.members.iter().map(member).collect(),
        listed: gram.listed.iter().map(listed).collect(),
        objective: form(&gram.objective, convert),
        per: gram.per.as_ref().map(|per| form(per, convert)),
        solutions: gram.solutions.clone(),
        points: gram.points.clone(),
        coefficients: gram.coefficients.iter().map(|(element, value)| (element.clone(), convert(value))).collect(),
        choices: gram.choices.clone(),
        repeats: gram.repeats,
    }
}
