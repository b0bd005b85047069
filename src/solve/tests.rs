use super::Gap;
use crate::problem::Number;

#[test]
fn the_gap_is_a_share_of_the_optimums_size_whatever_its_sign() {
    let gap = |total: i64, optimum: i64| Gap::between(&total.into(), &optimum.into());
    assert_eq!(gap(125, 100), Gap { loss: 25.into(), percent: Some(25.into()) });
    assert_eq!(gap(-150, -200), Gap { loss: 50.into(), percent: Some(25.into()) });
    assert_eq!(gap(75, 100).percent, Some(Number::from(25)));
    assert_eq!(gap(3, 0), Gap { loss: 3.into(), percent: None });
}
