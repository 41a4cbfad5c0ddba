//! Knobs for experiments.
#![allow(missing_docs)]
macro_rules! tune {
    ($name:ident, $default:expr) => {{
        static VALUE: std::sync::OnceLock<Option<f64>> = std::sync::OnceLock::new();
        let default = $default;
        match *VALUE
            .get_or_init(|| std::env::var(stringify!($name)).ok().map(|v| v.parse().unwrap()))
        {
            Some(value) => $crate::tune::Cast::cast(value, default),
            None => default,
        }
    }};
}
macro_rules! stat {
    ($index:expr) => {
        $crate::tune::STATS.with(|s| s[$index].set(s[$index].get() + 1))
    };
}
thread_local! { pub static STATS: [std::cell::Cell<u64>; 64] = const { [const { std::cell::Cell::new(0) }; 64] }; }
pub trait Cast {
    fn cast(value: f64, like: Self) -> Self;
}
macro_rules! casts { ($($t:ty),*) => { $(impl Cast for $t { fn cast(value: f64, _: Self) -> Self { value as $t } })* } }
casts!(f32, f64, u32, u64, usize, i32);
